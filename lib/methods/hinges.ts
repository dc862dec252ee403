/** Methods on an edge and the two facets that it joins. */
import { perElement, type Scalar } from "../formula/graph.ts";
import { atan2, mul, safeInverse, sqrt, sub } from "../formula/scalar.ts";
import {
  cross,
  dot,
  gramDeterminant,
  minus,
  norm,
  resized,
  spannedMeasure,
  times,
  type Vector,
} from "../formula/vector.ts";
import { vertexValence } from "../mesh/adjacency.ts";
import { sidesOf } from "./cell_method.ts";
import type { Method, MethodScope, Patch } from "./method.ts";
import { insistOn } from "./requirements.ts";
import { RowGroups, type Shape } from "./row_groups.ts";
import { spokeBeside } from "./stars.ts";

/** Vectors from an edge's tail. The edge runs along its first facet, so that axis × left is that facet's normal. */
export interface Hinge {
  readonly axis: Vector;
  readonly left: Vector;
  /** To the far corner of the next facet round the edge. On a border Evolver takes the first again, folded flat. */
  readonly right: Vector;
  readonly isBorder: boolean;
}

const INNER: Shape = { key: "inner" };
const BORDER: Shape = { key: "border" };

/** Edges with no facet have no value. */
export function hingePatches(scope: MethodScope, edges: Int32Array, formula: (hinge: Hinge) => Scalar): Patch[] {
  insistOn(scope, { representations: ["soapfilm"], highestOrder: 1 });
  const { mesh } = scope.surface;
  const rows = new RowGroups(scope.surface);
  for (let i = 0; i < edges.length; i++) {
    const use = mesh.edges.facetEdge[edges[i]];
    if (use === 0) continue;
    const edge = mesh.facetEdges.edge[use];
    const nextUse = mesh.facetEdges.nextOnEdge[use];
    rows.begin(mesh.tail(edge));
    rows.follow(edge);
    rows.follow(spokeBeside(mesh, edge, use));
    if (nextUse !== use) rows.follow(spokeBeside(mesh, edge, nextUse));
    rows.finish(edges[i], nextUse === use ? BORDER : INNER);
  }
  return rows.patches((points, shape) => {
    const [axis, left, right = left] = sidesOf(points);
    return formula({ axis, left, right, isBorder: shape === BORDER });
  });
}

/** The product of the two facets' normals, each as long as twice its facet's area, by Lagrange's identity. */
function normalsProduct({ axis, left, right }: Hinge): Scalar {
  return sub(mul(dot(axis, left), dot(axis, right)), mul(dot(axis, axis), dot(left, right)));
}

/** Likewise with the sine of the angle between them, positive on a ridge.  Only the first three coordinates count. */
function normalsSine({ axis, left, right }: Hinge): Scalar {
  return mul(norm(axis), dot(cross(resized(left, 3), resized(axis, 3)), resized(right, 3)));
}

/** 1 − cos θ, for the angle θ between the normals. */
export function versine(hinge: Hinge): Scalar {
  const { axis, left, right, isBorder } = hinge;
  if (isBorder) return 2;
  const lengths = sqrt(mul(gramDeterminant([axis, left]), gramDeterminant([axis, right])));
  return mul(sub(lengths, normalsProduct(hinge)), safeInverse(lengths));
}

/** Inversion about the tail takes the circumcircles to lines, and keeps the angle between them. */
export function invertedWings({ axis, left, right }: Hinge): [head: Vector, toLeft: Vector, fromRight: Vector] {
  const [head, leftImage, rightImage] = [axis, left, right].map((side) => times(safeInverse(dot(side, side)), side));
  return [head, minus(leftImage, head), minus(head, rightImage)];
}

function circleAngle(hinge: Hinge): Scalar {
  if (hinge.isBorder) return Math.PI;
  const [, first, second] = invertedWings(hinge);
  return atan2(spannedMeasure([first, second]), dot(first, second));
}

/** Each vertex is divided equally among its edges. */
function shareOfEnds({ surface: { mesh } }: MethodScope): Scalar {
  return perElement(
    "share of ends",
    (edge) => 1 / vertexValence(mesh, mesh.tail(edge)) + 1 / vertexValence(mesh, mesh.head(edge)),
  );
}

function hingeMethod(name: string, help: string, formula: (hinge: Hinge, scope: MethodScope) => Scalar): Method {
  return {
    name,
    help,
    element: "edge",
    patches: (scope, edges) => hingePatches(scope, edges, (hinge) => formula(hinge, scope)),
  };
}

export const HINGE_METHODS: readonly Method[] = [
  hingeMethod(
    "mean_curvature_integral",
    "The integral of mean curvature: half an edge's length times the signed angle between its facets' normals.",
    (hinge) => hinge.isBorder ? 0 : mul(0.5, norm(hinge.axis), atan2(normalsSine(hinge), normalsProduct(hinge))),
  ),
  hingeMethod(
    "mean_curvature_integral_a",
    "As mean_curvature_integral, with the tangent of the angle.",
    (hinge) => hinge.isBorder ? 0 : mul(0.5, norm(hinge.axis), normalsSine(hinge), safeInverse(normalsProduct(hinge))),
  ),
  hingeMethod(
    "dihedral_hooke",
    "An edge's length times 1 - cos of the angle between its facets' normals.",
    (hinge) => mul(norm(hinge.axis), versine(hinge)),
  ),
  hingeMethod(
    "circle_willmore",
    "Bobenko's conformal Willmore energy: the angle between the circumcircles of an edge's facets, less pi for each vertex.",
    (hinge, scope) => sub(circleAngle(hinge), mul(Math.PI, shareOfEnds(scope))),
  ),
];
