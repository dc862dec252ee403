import { LamellaError } from "../../base/errors.ts";
import { edgesAtVertex, nodesOf } from "../../mesh/adjacency.ts";
import { addEdge, attachTail, removeEdge, removeFacet, setLoop } from "../../mesh/links.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import type { Surface } from "../../model/surface.ts";
import { edgeInside } from "../offspring.ts";
import { sortFacetsRoundEdge } from "../ring_order.ts";

/** `simplex_to_fe`: turns linear simplices of dimension 1 into strings, and those of dimension 2 into a soap film. */
export function simplicesToEdges(surface: Surface): void {
  const { mesh } = surface;
  if (mesh.surfaceDimension > 2 || mesh.order > 1) {
    throw new LamellaError("simplex_to_fe works only on linear simplices of dimension 1 or 2.");
  }
  if (mesh.surfaceDimension === 1) makeStrings(mesh);
  else makeFilm(surface);
  mesh.edges.resetNodes(0);
  mesh.facets.resetNodes(0);
  mesh.representation = mesh.surfaceDimension === 1 ? "string" : "soapfilm";
  for (const edge of mesh.edges.ids()) sortFacetsRoundEdge(surface, edge);
}

/** Each simplex becomes an edge. One that bounds a body stays too, as an open facet along that edge. */
function makeStrings(mesh: Mesh): void {
  const { edges, facets } = mesh;
  for (const edge of edges.ids()) removeEdge(mesh, edge);
  for (const facet of facets.ids()) {
    const [tail, head] = nodesOf(facets, facet);
    const edge = addEdge(mesh, tail, head);
    for (const column of ["flags", "tension", "constraints", "boundary"] as const) {
      edges[column][edge] = facets[column][facet];
    }
    if (mesh.bodyOf(facet) || mesh.bodyOf(-facet)) setLoop(mesh, facet, [edge]);
    else removeFacet(mesh, facet);
  }
}

function makeFilm(surface: Surface): void {
  const { mesh } = surface;
  for (const edge of mesh.edges.ids()) {
    const [tail, head] = nodesOf(mesh.edges, edge);
    attachTail(mesh, edge, tail);
    attachTail(mesh, -edge, head);
  }
  for (const facet of mesh.facets.ids()) {
    const corners = nodesOf(mesh.facets, facet);
    const sides = corners.map((tail, index) => {
      const head = corners[(index + 1) % corners.length];
      return edgesAtVertex(mesh, tail).find((edge) => mesh.head(edge) === head) ??
        edgeInside(surface, facet, tail, head, 0);
    });
    setLoop(mesh, facet, sides);
  }
}
