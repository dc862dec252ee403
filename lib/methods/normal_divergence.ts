/** Mean curvature on a facet, as half the divergence of the unit normals at its corners. */
import { gradient } from "../formula/derivative.ts";
import type { Scalar } from "../formula/graph.ts";
import { mul, safeInverse, square } from "../formula/scalar.ts";
import { dot, minus, unit, type Vector } from "../formula/vector.ts";
import { edgesAtVertex, edgesOfFacet } from "../mesh/adjacency.ts";
import { flatMeasure } from "./measures.ts";
import type { MethodScope, Patch } from "./method.ts";
import { insistOn } from "./requirements.ts";
import { RowGroups, type Shape } from "./row_groups.ts";
import { volumeGradient } from "./star_geometry.ts";
import { type SpokePair, trianglesAmong } from "./stars.ts";

/** A row is the facet's three corners, and then the neighbours of each corner in turn. */
interface ThreeStars extends Shape {
  readonly stars: readonly { readonly valence: number; readonly triangles: readonly SpokePair[] }[];
}

function squaredDivergence(points: readonly Vector[], { stars }: ThreeStars): Scalar {
  const neighbours = points.slice(3);
  const normals = stars.flatMap(({ valence, triangles }, corner) => {
    const centre = points[corner];
    const spokes = neighbours.splice(0, valence).map((neighbour) => minus(neighbour, centre));
    return unit(volumeGradient({ centre, spokes, triangles }));
  });
  const area = flatMeasure(points.slice(0, 3));
  return mul(0.25, square(dot(normals, gradient(area, normals.length))), safeInverse(area));
}

/** The integral of its square over the whole surface. */
export function normalDivergencePatches(scope: MethodScope): Patch[] {
  insistOn(scope, { dimensions: [3], representations: ["soapfilm"], highestOrder: 1 });
  const { mesh } = scope.surface;
  const rows = new RowGroups<ThreeStars>(scope.surface);
  for (const facet of mesh.facets.ids()) {
    const sides = edgesOfFacet(mesh, facet);
    rows.begin(mesh.tail(sides[0]));
    rows.follow(sides[0]);
    rows.follow(sides[1], 1);
    const stars = sides.map((side, corner) => {
      const spokes = edgesAtVertex(mesh, mesh.tail(side));
      for (const spoke of spokes) rows.follow(spoke, corner);
      return { valence: spokes.length, triangles: trianglesAmong(mesh, spokes) };
    });
    rows.finish(facet, { key: JSON.stringify(stars), stars });
  }
  return rows.patches(squaredDivergence);
}
