/** The vertices that give an element its shape, in the order of shape_functions.ts. */
import type { GeometricKind } from "../mesh/mesh.ts";
import { wrapOfEdge } from "./geometry.ts";
import { type Basis, nodeIndices } from "./shape_functions.ts";
import type { Surface } from "./surface.ts";

/** For each of some elements, the `width` vertices that a formula reads. */
export interface Neighbourhoods {
  readonly elements: Int32Array;
  readonly width: number;
  readonly vertices: Int32Array;
  /** The wrap under which the element sees each vertex; absent if there is no symmetry. */
  readonly wraps?: Int32Array;
}

/** The dimension of one kind of element. */
export function rankOf({ mesh }: Surface, kind: GeometricKind): number {
  if (kind === "vertex") return 0;
  if (mesh.representation !== "simplex") return kind === "edge" ? 1 : 2;
  return kind === "edge" ? mesh.surfaceDimension - 1 : mesh.surfaceDimension;
}

/** The polynomials that give one kind of element its shape. */
export function basisOf(surface: Surface, kind: GeometricKind): Basis {
  return { rank: rankOf(surface, kind), order: surface.mesh.order, bezier: surface.isBezier };
}

const nodePlaces = new Map<number, { sides: number[][]; inner: number[] }>();

/** Where the nodes along each side of a triangle are, from the side's tail to its head, and where the inner ones are. */
export function triangleNodePlaces(order: number): { sides: number[][]; inner: number[] } {
  if (nodePlaces.has(order)) return nodePlaces.get(order)!;
  const indices = nodeIndices(2, order);
  const sides = [0, 1, 2].map((side) =>
    Array.from(
      { length: order + 1 },
      (_, step) => indices.findIndex((index) => index[side] === order - step && index[(side + 1) % 3] === step),
    )
  );
  nodePlaces.set(order, { sides, inner: [...indices.keys()].filter((node) => !indices[node].includes(0)) });
  return nodePlaces.get(order)!;
}

/** The nodes of vertices, edges, soap film facets or simplices. */
export function nodesOfElements(
  surface: Surface,
  kind: GeometricKind,
  elements: Int32Array,
  allocate = (length: number): Int32Array => new Int32Array(length),
): Neighbourhoods {
  const { mesh } = surface;
  if (kind === "vertex") return { elements, width: 1, vertices: elements };
  if (mesh.representation === "simplex") {
    const { nodes, nodeCount: width } = kind === "edge" ? mesh.edges : mesh.facets;
    const vertices = allocate(elements.length * width);
    elements.forEach((id, row) => vertices.set(nodes.subarray(id * width, (id + 1) * width), row * width));
    return { elements, width, vertices };
  }
  const width = kind === "edge" ? mesh.order + 1 : (mesh.order + 1) * (mesh.order + 2) / 2;
  const vertices = allocate(elements.length * width);
  const result = { elements, width, vertices, wraps: surface.symmetry ? allocate(vertices.length) : undefined };
  if (kind === "edge") fillEdges(surface, result);
  else if (mesh.order === 1) fillFlatTriangles(surface, result);
  else fillCurvedTriangles(surface, result);
  return result;
}

/** Every control point of a facet, in the order that a dump lists them. */
export function facetNodes(surface: Surface, facet: number): number[] {
  return Array.from(nodesOfElements(surface, "facet", Int32Array.of(Math.abs(facet))).vertices);
}

/** The control points of an edge are stored as seen from its tail. */
function fillEdges({ mesh }: Surface, { elements, width, vertices, wraps }: Neighbourhoods): void {
  const { ends, nodes, wrap } = mesh.edges;
  const inner = width - 2;
  for (let row = 0; row < elements.length; row++) {
    const edge = elements[row];
    const last = (row + 1) * width - 1;
    vertices[row * width] = ends[2 * edge];
    for (let i = 0; i < inner; i++) vertices[row * width + 1 + i] = nodes[edge * inner + i];
    vertices[last] = ends[2 * edge + 1];
    if (wraps) wraps[last] = wrap[edge];
  }
}

function fillFlatTriangles(surface: Surface, { elements, vertices, wraps }: Neighbourhoods): void {
  const { mesh, symmetry } = surface;
  const { edge, next } = mesh.facetEdges;
  const { facetEdge } = mesh.facets;
  for (let row = 0; row < elements.length; row++) {
    const use = facetEdge[elements[row]];
    const first = edge[use];
    const second = edge[next[use]];
    vertices[3 * row] = mesh.tail(first);
    vertices[3 * row + 1] = mesh.head(first);
    vertices[3 * row + 2] = mesh.head(second);
    if (wraps) {
      wraps[3 * row + 1] = wrapOfEdge(surface, first);
      wraps[3 * row + 2] = symmetry!.compose(wraps[3 * row + 1], wrapOfEdge(surface, second));
    }
  }
}

/** The inner control points of a facet are stored as seen from its first corner. */
function fillCurvedTriangles(surface: Surface, { elements, width, vertices, wraps }: Neighbourhoods): void {
  const { mesh, symmetry } = surface;
  const { order, edges, facets, facetEdges } = mesh;
  const { sides, inner } = triangleNodePlaces(order);
  elements.forEach((facet, row) => {
    let use = facets.facetEdge[facet];
    let tailWrap = 0;
    for (const places of sides) {
      const edge = facetEdges.edge[use];
      const headWrap = symmetry?.compose(tailWrap, wrapOfEdge(surface, edge)) ?? 0;
      for (let step = 0; step < order; step++) {
        const at = row * width + places[step];
        const node = Math.abs(edge) * (order - 1) + (edge > 0 ? step : order - step) - 1;
        vertices[at] = step === 0 ? mesh.tail(edge) : edges.nodes[node];
        if (wraps) wraps[at] = step === 0 || edge > 0 ? tailWrap : headWrap;
      }
      tailWrap = headWrap;
      use = facetEdges.next[use];
    }
    inner.forEach((place, i) => vertices[row * width + place] = facets.nodes[facet * inner.length + i]);
  });
}
