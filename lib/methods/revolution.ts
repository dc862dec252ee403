/** The curvature of the surface that a plane curve sweeps out about the x axis. */
import type { Scalar } from "../formula/graph.ts";
import { add, div, equal, mul, neg, select, sign, square, sub, sum } from "../formula/scalar.ts";
import { dot, minus, norm, plus, times, unit, type Vector } from "../formula/vector.ts";
import { type Bend, bendPatches } from "./chains.ts";
import { prescribedCurvature } from "./element_data.ts";
import type { Method, MethodScope, Patch } from "./method.ts";
import { insistOn } from "./requirements.ts";
import { RowGroups, type Shape } from "./row_groups.ts";

/** The circle that a vertex sweeps out, with its share of the area and its curvatures. */
interface Ring {
  readonly area: Scalar;
  readonly mean: Scalar;
  readonly gauss: Scalar;
}

const OUTWARDS: Shape = { key: "from the axis" };
const INWARDS: Shape = { key: "to the axis" };

/** An edge sweeps out the area π L (y + y′). Mean curvature is positive where the area grows away from the axis. */
function ringAt({ centre, first, second }: Bend): Ring {
  const sides = [first, second];
  const girths = sides.map((side) => add(mul(2, centre[1]), side[1]));
  const area = mul(Math.PI / 2, sum(sides.map((side, i) => mul(norm(side), girths[i]))));
  const slope = plus(...sides.map((side, i) => minus([0, norm(side)], times(girths[i], unit(side)))));
  return {
    area,
    mean: div(mul(Math.PI / 2, sign(slope[1]), norm(slope)), area),
    // By Gauss and Bonnet, the total curvature of a band is the turning of its two rims.
    gauss: div(mul(-2 * Math.PI, add(unit(first)[1], unit(second)[1])), area),
  };
}

/** An end on the axis is the pole of the sphere through its neighbour. An end elsewhere has no value. */
function poleAt([end, neighbour]: readonly Vector[], shape: Shape): Ring {
  const side = minus(neighbour, end);
  const curvature = div(mul(2, side[0]), dot(side, side));
  return {
    area: select(equal(end[1], 0), mul(Math.PI / 4, dot(side, side)), 0),
    mean: shape === OUTWARDS ? neg(curvature) : curvature,
    gauss: square(curvature),
  };
}

function ringPatches(scope: MethodScope, vertices: Int32Array, density: (ring: Ring) => Scalar): Patch[] {
  insistOn(scope, { dimensions: [2], representations: ["string"] });
  const { mesh } = scope.surface;
  const ends = new RowGroups(scope.surface);
  for (const vertex of vertices) {
    const edge = mesh.vertices.edge[vertex];
    if (edge === 0 || mesh.nextAtTail(edge) !== edge) continue;
    ends.begin(vertex);
    ends.follow(edge);
    ends.finish(vertex, edge > 0 ? OUTWARDS : INWARDS);
  }
  const integral = (ring: Ring): Scalar => mul(ring.area, density(ring));
  return [
    ...bendPatches(scope, vertices, (bend) => integral(ringAt(bend))),
    ...ends.patches((points, shape) => integral(poleAt(points, shape))),
  ];
}

export const REVOLUTION_METHODS: readonly Method[] = [
  {
    name: "sq_mean_curv_cyl",
    help: "The integral of (mean curvature - h_zero)^2 over the surface that a string sweeps out about the x axis.",
    element: "vertex",
    patches: (scope, vertices) =>
      ringPatches(scope, vertices, ({ mean }) => square(sub(mean, prescribedCurvature(scope) ?? 0))),
  },
  {
    name: "sq_gaussian_curv_cyl",
    help: "The integral of squared Gaussian curvature over the surface that a string sweeps out about the x axis.",
    element: "vertex",
    patches: (scope, vertices) => ringPatches(scope, vertices, ({ gauss }) => square(gauss)),
  },
];
