/** Makes the elements of an imported film, as the lists of a datafile would. */
import { Flag } from "../../mesh/flags.ts";
import { addBody, addEdge, addFacet, addVertex, setBody, setLoop } from "../../mesh/links.ts";
import { globalConstraints } from "../../model/level_sets.ts";
import type { ElementReading } from "../load/elements/element_reading.ts";
import { OPACITY } from "../load/elements/labels.ts";
import type { Film } from "./film.ts";
import { orientationsOf, type Region, regionsOf } from "./regions.ts";

function addVertices({ surface, mesh, vertices: list }: ElementReading, { positions }: Film): void {
  const { vertices } = mesh;
  const global = globalConstraints(surface);
  vertices.reserve(positions.length / 3);
  for (let number = 1; 3 * number <= positions.length; number++) {
    const vertex = addVertex(mesh);
    list.add(vertices.original[vertex] = number, vertex);
    for (let axis = 0; axis < 3; axis++) vertices.x[3 * vertex + axis] = positions[3 * (number - 1) + axis];
    vertices.constraints[vertex] = global;
  }
}

/** The border is fixed: the edges with one triangle and their ends, or for strings the vertices with one edge. */
function addEdges({ mesh, vertices, edges: list }: ElementReading, film: Film): void {
  const { edges, vertices: { flags } } = mesh;
  edges.reserve(film.edgeCount);
  for (let index = 0; index < film.edgeCount; index++) {
    const tail = vertices.idOf(film.ends[2 * index] + 1);
    const head = vertices.idOf(film.ends[2 * index + 1] + 1);
    const edge = addEdge(mesh, tail, head);
    list.add(edges.original[edge] = index + 1, edge);
    if (film.valenceOf(index) !== 1) continue;
    edges.flags[edge] |= Flag.FIXED;
    flags[tail] |= Flag.FIXED;
    flags[head] |= Flag.FIXED;
  }
  if (film.triangleCount > 0) return;
  for (const vertex of vertices.ids()) {
    const edge = mesh.vertices.edge[vertex];
    if (mesh.nextAtTail(edge) === edge) flags[vertex] |= Flag.FIXED;
  }
}

function addFacets({ mesh, edges, faces: list }: ElementReading, film: Film, signs: Int8Array): void {
  const { facets } = mesh;
  facets.reserve(film.triangleCount);
  mesh.facetEdges.reserve(3 * film.triangleCount);
  const opacity = facets.attributes.get(OPACITY);
  const loop = new Int32Array(3);
  for (let triangle = 0; triangle < film.triangleCount; triangle++) {
    const sign = signs[triangle];
    for (let place = 0; place < 3; place++) {
      const side = 3 * triangle + (sign > 0 ? place : 2 - place);
      loop[place] = sign * (film.runsForwards(side) ? 1 : -1) * edges.idOf(film.edgeOfSide[side] + 1);
    }
    const facet = addFacet(mesh);
    list.add(facets.original[facet] = triangle + 1, facet);
    setLoop(mesh, facet, loop);
    if (opacity) opacity.values[facet] = 1;
  }
}

function addBodies({ mesh, faces: list }: ElementReading, regions: readonly Region[], signs: Int8Array): void {
  const { bodies } = mesh;
  regions.forEach(({ faces, volume }, index) => {
    const body = addBody(mesh);
    bodies.original[body] = index + 1;
    bodies.target[body] = volume;
    bodies.flags[body] |= Flag.FIXED;
    for (const face of faces) setBody(mesh, (face & 1 ? 1 : -1) * signs[face >> 1] * list.idOf((face >> 1) + 1), body);
  });
}

/** Each region that the film encloses becomes a body that keeps its volume. */
export function addFilm(reading: ElementReading, film: Film): void {
  const regions = regionsOf(film);
  const signs = orientationsOf(film, regions);
  addVertices(reading, film);
  addEdges(reading, film);
  addFacets(reading, film, signs);
  addBodies(reading, regions, signs);
}
