/** The datafile of a periodic foam. */
import { LamellaError } from "../../base/errors.ts";
import { Random } from "../../model/random.ts";
import { fitVolumes, intoUnitCell, Survey } from "./fit_volumes.ts";
import { FoamLists } from "./foam_lists.ts";
import type { FoamOptions, LatticeFoam, PointFoam, RandomFoam } from "./foam_options.ts";
import { Laguerre, type Seeds } from "./laguerre.ts";

const MOST_CELLS = 200_000;
const GREATEST_SPREAD = 1.5;
/** The shears of the metric to try, until no more cells meet at a point than Plateau's rules allow. */
const SKEWS = [0, 1e-3, 1e-2];

/** Seeds in quarters of the cube. Weaire and Phelan's two dodecahedra need the weight to match the other cells. */
const LATTICES = {
  "kelvin": [[0, 0, 0], [2, 2, 2]],
  "weaire-phelan": [[0, 0, 0], [2, 2, 2], [1, 0, 2], [3, 0, 2], [2, 1, 0], [2, 3, 0], [0, 2, 1], [0, 2, 3]],
};
const DODECAHEDRON_WEIGHT = (Math.cbrt(16) / 2 - 5 / 4) / 4;

/** A tessellation of the unit cube, with the side to enlarge that to and the volumes wanted there. */
interface Design {
  readonly seeds: Seeds;
  readonly side: number;
  readonly volumes: Float64Array;
}

function insist(condition: boolean, demand: string, given: unknown): void {
  if (!condition) throw new LamellaError(`A foam's ${demand}, not ${given}.`);
}

function insistOnCount(count: number, what: string, most: number): void {
  insist(Number.isInteger(count) && count >= 1 && count <= most, `${what} must be from 1 to ${most}`, count);
}

function randomDesign({ cells, dimension = 3, spread = 0, seed = 1 }: RandomFoam): Design {
  insistOnCount(cells, "number of cells", MOST_CELLS);
  insist(dimension === 2 || dimension === 3, "dimension must be 2 or 3", dimension);
  insist(spread >= 0 && spread <= GREATEST_SPREAD, `spread must be from 0 to ${GREATEST_SPREAD}`, spread);
  insist(Number.isInteger(seed), "seed must be a whole number", seed);
  const random = new Random(seed);
  const points = Float64Array.from({ length: 3 * cells }, (_, at) => at % 3 < dimension ? random.next() : 0);
  // Box and Muller's transform.
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());
  const sizes = Float64Array.from({ length: cells }, () => Math.exp(spread * normal()));
  const total = sizes.reduce((sum, size) => sum + size);
  return {
    seeds: fitVolumes({ dimension, points, weights: new Float64Array(cells) }, sizes.map((size) => size / total)),
    side: dimension === 2 ? Math.sqrt(cells) : Math.cbrt(cells),
    volumes: sizes.map((size) => size * cells / total),
  };
}

function pointDesign({ points, weights = points.map(() => 0), period = 1 }: PointFoam): Design {
  insistOnCount(points.length, "number of points", MOST_CELLS);
  const dimension = points[0].length;
  insist(dimension === 2 || dimension === 3, "points must have 2 or 3 coordinates", dimension);
  const bad = points.find((point) => point.length !== dimension || !point.every(Number.isFinite));
  insist(!bad, `points must each be ${dimension} finite numbers`, bad);
  insist(weights.length === points.length, `weights must number ${points.length}`, weights.length);
  insist(weights.every(Number.isFinite), "weights must be finite", weights.find((each) => !Number.isFinite(each)));
  insist(period > 0 && period < Infinity, "period must be positive", period);
  const places = points.map(([x, y, z = 0]) => [x, y, z].map((coordinate) => intoUnitCell(coordinate / period)));
  if (new Set(places.map(String)).size < places.length) throw new LamellaError("Two of a foam's points coincide.");
  const seeds = {
    dimension,
    points: Float64Array.from(places.flat()),
    weights: Float64Array.from(weights, (weight) => weight / period ** 2),
  };
  const { volumes } = new Survey(seeds);
  const empty = volumes.findIndex((volume) => !(volume > 0));
  if (empty >= 0) throw new LamellaError(`Point ${empty} has no cell: its weight is too far below its neighbours'.`);
  return { seeds, side: period, volumes: volumes.map((volume) => volume * period ** dimension) };
}

function latticeDesign({ lattice, repeats = 1 }: LatticeFoam): Design {
  insist(Object.hasOwn(LATTICES, lattice), `lattice must be ${Object.keys(LATTICES).join(" or ")}`, lattice);
  const basis = LATTICES[lattice];
  insistOnCount(repeats, "number of repeats", Math.floor(Math.cbrt(MOST_CELLS / basis.length)));
  const cells = basis.length * repeats ** 3;
  const points = Float64Array.from({ length: 3 * cells }, (_, at) => {
    const [cell, axis] = [Math.floor(at / 3), at % 3];
    const cube = Math.floor(cell / basis.length / repeats ** axis) % repeats;
    return (cube + basis[cell % basis.length][axis] / 4) / repeats;
  });
  const weight = DODECAHEDRON_WEIGHT / repeats ** 2;
  const weights = Float64Array.from({ length: cells }, (_, cell) => cell % basis.length < 2 ? weight : 0);
  return { seeds: { dimension: 3, points, weights }, side: Math.cbrt(cells), volumes: new Float64Array(cells).fill(1) };
}

/** The parameter `shear` slides the second period along the first, by that strain. */
function topSection(dimension: number, side: number): string {
  const periods = [[side, 0, 0], [`shear*${side}`, side, 0], [0, 0, side]].slice(0, dimension);
  return `${dimension === 2 ? "string\nspace_dimension 2\n" : ""}parameter shear = 0\ntorus_filled\nperiods\n` +
    `${periods.map((period) => period.slice(0, dimension).join(" ")).join("\n")}\n\n`;
}

function designOf(options: FoamOptions): Design {
  if ("lattice" in options) return latticeDesign(options);
  return "points" in options ? pointDesign(options) : randomDesign(options);
}

/** Takes time nearly in proportion to the number of cells. */
export function foamDatafile(options: FoamOptions): string {
  const { seeds, side, volumes } = designOf(options);
  for (const skew of SKEWS) {
    const lists = new FoamLists(new Laguerre(seeds, skew));
    if (lists.isGeneric) return topSection(seeds.dimension, side) + lists.text(side, volumes);
  }
  throw new LamellaError("Too many of the foam's cells meet at one point. Move its points a little.");
}
