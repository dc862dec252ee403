/** A rule for integrating over a simplex. */
export interface Rule {
  /** Barycentric coordinates of each point. */
  readonly points: readonly (readonly number[])[];
  /** They add up to 1. */
  readonly weights: readonly number[];
}

/** The Jacobi polynomial P_n^(α,0) at x, by its three-term recurrence, and the one of degree n − 1. */
function jacobi(degree: number, alpha: number, x: number): [value: number, previous: number] {
  let previous = 1;
  let value = (alpha + (alpha + 2) * x) / 2;
  for (let n = 2; n <= degree; n++) {
    const c = 2 * n + alpha;
    const next = ((c - 1) * (alpha * alpha + c * (c - 2) * x) * value - 2 * (n - 1 + alpha) * (n - 1) * c * previous) /
      (2 * n * (n + alpha) * (c - 2));
    [previous, value] = [value, next];
  }
  return [value, previous];
}

/** Nodes in [0, 1], ascending, and weights for the weight function (1 − t)^α, scaled to add up to 1. */
function gaussJacobi(count: number, alpha: number): { nodes: number[]; weights: number[] } {
  const roots: number[] = [];
  const weights: number[] = [];
  const c = 2 * count + alpha;
  for (let i = 0; i < count; i++) {
    // Newton's method with the earlier roots divided out.
    let x = -Math.cos(Math.PI * (2 * i + 1) / (2 * count));
    if (i > 0) x = (x + roots[i - 1]) / 2;
    let slope = 1;
    for (let round = 0, step = 1; round < 100 && Math.abs(step) > 2e-16; round++) {
      const [value, previous] = jacobi(count, alpha, x);
      slope = (count * (alpha - c * x) * value + 2 * count * (count + alpha) * previous) / (c * (1 - x * x));
      step = value / (slope - value * roots.reduce((sum, root) => sum + 1 / (x - root), 0));
      x -= step;
    }
    roots.push(x);
    weights.push((alpha + 1) / ((1 - x * x) * slope * slope));
  }
  return { nodes: roots.map((root) => (root + 1) / 2), weights };
}

/** Stroud's conical product rule with `count` points along each direction. It is exact to degree 2·count − 1. */
function conicalRule(rank: number, count: number): Rule {
  if (rank === 0) return { points: [[1]], weights: [1] };
  const base = conicalRule(rank - 1, count);
  const { nodes, weights } = gaussJacobi(count, rank - 1);
  return {
    points: nodes.flatMap((t) => base.points.map((point) => [t, ...point.map((share) => share * (1 - t))])),
    weights: weights.flatMap((outer) => base.weights.map((inner) => outer * inner)),
  };
}

/** A weight with a point's first barycentric coordinates: none for the centroid, one for (a, a, ·), two for (a, b, ·). */
type Orbit = readonly [weight: number, a?: number, b?: number];

const ROOT_15 = Math.sqrt(15);

/**
 * Symmetric triangle rules, each with the highest order that it serves: Radon's of degree 5, Dunavant's of degrees 6
 * and 8, and rules of 28 and 37 points.
 */
const TRIANGLE_RULES: readonly (readonly [order: number, orbits: readonly Orbit[]])[] = [
  [1, [[1]]],
  [2, [[1 / 3, 1 / 6]]],
  [5, [[9 / 40], [(155 - ROOT_15) / 1200, (6 - ROOT_15) / 21], [(155 + ROOT_15) / 1200, (6 + ROOT_15) / 21]]],
  [6, [
    [0.11678627572637937, 0.24928674517091043],
    [0.05084490637020682, 0.06308901449150223],
    [0.08285107561837357, 0.053145049844816945, 0.3103524510337844],
  ]],
  [8, [
    [0.14431560767778717],
    [0.09509163426728462, 0.4592925882927232],
    [0.10321737053471824, 0.1705693077517602],
    [0.03245849762319808, 0.05054722831703098],
    [0.027230314174434993, 0.008394777409957605, 0.2631128296346381],
  ]],
  [11, [
    [0.08797730116223224],
    [0.008744311553736023, 0.025989140928287396],
    [0.038081571993934936, 0.09428750264792249],
    [0.01885544805613129, 0.4946367750172138],
    [0.07215969754473953, 0.20734338261451132],
    [0.0693291387055359, 0.4389078057004921],
    [0.007362383783300554, 0.1411297187173633, 0],
    [0.041056315429288566, 0.2772206675282792, 0.04484167758913044],
  ]],
  [13, [
    [0.05173976606574366],
    [0.00800779955556481, 0.02486216853794723],
    [0.04686889898182135, 0.4141925425380819],
    [0.04659094018397631, 0.23029387816140495],
    [0.031016943313796345, 0.11391998166173359],
    [0.010791612736631675, 0.49545730002508204],
    [0.03219553424243165, 0.46886135484705593],
    [0.015445834210701566, 0.12661720617202712, 0.022076289653624365],
    [0.01782298992317875, 0.2919375064688878, 0.018620522802521078],
    [0.037038683681384674, 0.26762565927396775, 0.09650648129215957],
  ]],
];

function orbitPoints([, a, b]: Orbit): number[][] {
  if (a === undefined) return [[1 / 3, 1 / 3, 1 / 3]];
  if (b === undefined) return [[1 - 2 * a, a, a], [a, 1 - 2 * a, a], [a, a, 1 - 2 * a]];
  const c = 1 - a - b;
  return [[a, b, c], [a, c, b], [b, a, c], [b, c, a], [c, a, b], [c, b, a]];
}

/** The rule that Evolver takes for polynomials of this order on a simplex of this dimension. */
export function gaussRule(rank: number, order: number): Rule {
  const orbits = rank === 2 ? TRIANGLE_RULES.find(([highest]) => order <= highest)?.[1] : undefined;
  if (!orbits) return conicalRule(rank, Math.floor(Math.max(order, 0) / 2) + 1);
  return {
    points: orbits.flatMap(orbitPoints),
    weights: orbits.flatMap((orbit) => orbitPoints(orbit).map(() => orbit[0])),
  };
}
