/** Gaussian curvature, which on a polyhedron is the deficit of the angles at each vertex. */
import { perElement, type Scalar } from "../formula/graph.ts";
import { atan2, mul, safeInverse, square, sub, sum } from "../formula/scalar.ts";
import { dot, minus, spannedMeasure, type Vector } from "../formula/vector.ts";
import { cornersOfFacet, edgesOfFacet } from "../mesh/adjacency.ts";
import { Flag } from "../mesh/flags.ts";
import { cellMethod, sidesOf } from "./cell_method.ts";
import type { Method, MethodScope } from "./method.ts";
import { methodError } from "./requirements.ts";
import { angleDeficit, areaShare } from "./star_geometry.ts";
import { type Star, starPatches } from "./stars.ts";

/** The deficit for each unit of the vertex's share of the area. */
export function gaussCurvature(star: Star): Scalar {
  return mul(angleDeficit(star), safeInverse(areaShare(star)));
}

/** 1 for an element of the border: one that the attribute marks, or without it one that is fixed or on a boundary. */
function borderTest({ surface, watch }: MethodScope, kind: "vertex" | "edge", name: string): (id: number) => number {
  const table = surface.mesh.table(kind);
  const marks = watch(() => table.attribute(name));
  if (marks) return (id) => Number(marks.values[id * marks.width] !== 0);
  return (id) => Number(table.hasFlag(id, Flag.FIXED) || table.boundary[id] !== 0);
}

/** A facet's angles at the border, less π for each of its edges there. */
function borderTurning(corners: readonly Vector[], scope: MethodScope): Scalar {
  const { mesh } = scope.surface;
  const isBorderVertex = borderTest(scope, "vertex", "gauss_bdry_v");
  const isBorderEdge = borderTest(scope, "edge", "gauss_bdry_e");
  const doubledArea = spannedMeasure(sidesOf(corners));
  const angles = corners.map((corner, place) => {
    const counts = perElement(`border corner ${place}`, (facet) => isBorderVertex(cornersOfFacet(mesh, facet)[place]));
    const [first, second] = corners.toSpliced(place, 1).map((other) => minus(other, corner));
    return mul(counts, atan2(doubledArea, dot(first, second)));
  });
  const borderEdges = perElement(
    "border edges",
    (facet) => edgesOfFacet(mesh, facet).reduce((count, edge) => count + isBorderEdge(Math.abs(edge)), 0),
  );
  return sub(sum(angles), mul(Math.PI, borderEdges));
}

export const GAUSS_CURVATURE_METHODS: readonly Method[] = [
  cellMethod({
    name: "gauss_curvature_integral",
    help: "Total Gaussian curvature, from the angles at a border that is fixed, on a boundary, or marked by " +
      "gauss_bdry_v and gauss_bdry_e.",
    element: "facet",
    needs: { representations: ["soapfilm"] },
    flat: borderTurning,
  }),
  {
    name: "star_gauss_curvature",
    help: "2 pi less the angles of the facets at a vertex.",
    element: "vertex",
    patches: (scope, vertices) => starPatches(scope, vertices, {}, angleDeficit),
  },
  {
    name: "sq_gauss_curvature",
    help: "The integral of squared Gaussian curvature, at vertices with a full turn of facets.",
    element: "vertex",
    patches: (scope, vertices) =>
      starPatches(scope, vertices, {}, (star) => {
        if (!star.isClosed) throw methodError(scope, "needs a full turn of facets round each of its vertices");
        return mul(square(gaussCurvature(star)), areaShare(star));
      }),
  },
];
