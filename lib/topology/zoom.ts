import { LamellaError } from "../base/errors.ts";
import { cornerVertices, edgesAtVertex, verticesAlongEdge } from "../mesh/adjacency.ts";
import { Flag } from "../mesh/flags.ts";
import type { Surface } from "../model/surface.ts";
import { cutAway } from "./dissolve.ts";
import { positionOf } from "./measure.ts";
import { requireElement, requireModel } from "./preconditions.ts";
import { norm, plus } from "./vectors.ts";

/** Keeps only what lies within `radius` of a vertex, and fixes the new border. */
export function zoom(surface: Surface, centre: number, radius: number): void {
  const { mesh } = surface;
  requireModel(surface, "zoom", "string", "soapfilm");
  if (mesh.bodies.count > 0) throw new LamellaError("zoom does not work on a surface with bodies.", { code: 1540 });
  requireElement(mesh.vertices, centre, "zoom");
  if (!(radius > 0)) throw new LamellaError("The radius of a zoom must be positive.");
  const origin = positionOf(surface, Math.abs(centre));
  const far = cornerVertices(mesh).filter((vertex) => norm(plus(positionOf(surface, vertex), origin, -1)) > radius);
  const loosened = [...far].flatMap((vertex) => edgesAtVertex(mesh, vertex).map((edge) => mesh.head(edge)));
  const exposed = cutAway(mesh, far);
  for (const edge of mesh.representation === "soapfilm" ? exposed : []) {
    mesh.edges.setFlag(edge, Flag.FIXED, true);
    loosened.push(...verticesAlongEdge(mesh, edge));
  }
  for (const vertex of loosened) if (mesh.vertices.has(vertex)) mesh.vertices.setFlag(vertex, Flag.FIXED, true);
}
