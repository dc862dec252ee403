/** The normals of a film in three dimensions, found in one sweep for all the vertices where nothing special happens. */
import { inBlocks } from "../base/in_blocks.ts";
import { release } from "../base/release.ts";
import { nodesOf } from "../mesh/adjacency.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { shapesAtNodes } from "./curved_tangents.ts";
import { basisOf, type Neighbourhoods, nodesOfElements } from "./element_nodes.ts";
import type { Surface } from "./surface.ts";
import { hasUsualNormals } from "./vertex_normals.ts";

/** What the sweep needs that holds until the mesh's links change. */
interface Sheet {
  readonly version: number;
  readonly facets: Neighbourhoods;
  /** The vertices, some more than once, of wrapped facets and of edges that are bare, triple or between opposite facets. */
  readonly special: readonly number[];
}

const sheets = new WeakMap<Mesh, Sheet>();

function verticesOfSpecialEdges({ edges, facetEdges: { edge: direction, nextOnEdge } }: Mesh): number[] {
  const special: number[] = [];
  for (let edge = 1; edge < edges.idLimit; edge++) {
    const use = edges.facetEdge[edge];
    const other = nextOnEdge[use];
    if (use !== 0 && (other === use || (nextOnEdge[other] === use && direction[other] !== direction[use]))) continue;
    if (edges.has(edge)) special.push(edges.ends[2 * edge], edges.ends[2 * edge + 1], ...nodesOf(edges, edge));
  }
  return special;
}

function sheetOf(surface: Surface): Sheet {
  const { mesh } = surface;
  const known = sheets.get(mesh);
  if (known?.version === mesh.version) return known;
  const facets = nodesOfElements(surface, "facet", mesh.facets.ids());
  const { vertices, width, wraps } = facets;
  const special = verticesOfSpecialEdges(mesh);
  wraps?.forEach((wrap, place) =>
    wrap !== 0 && special.push(...vertices.subarray(place - place % width).subarray(0, width))
  );
  const sheet = { version: mesh.version, facets, special };
  sheets.set(mesh, sheet);
  return sheet;
}

/** By vertex id: the sum of the normals so far, and the first of them. */
interface Stars {
  readonly sums: Float64Array;
  readonly firsts: Float64Array;
  /** The one in hand. As arguments, its components would be boxed. */
  readonly normal: Float64Array;
}

/**
 * Adds `normal` at some entries of `vertices`. `normalBasis` flips a facet that opposes the sum of those before it, in
 * an order of its own. None can while all are within 45° of the first.
 */
function addNormal({ sums, firsts, normal }: Stars, vertices: Int32Array, from: number, to: number): void {
  const x = normal[0], y = normal[1], z = normal[2], squared = x * x + y * y + z * z;
  for (let place = from; place < to; place++) {
    const at = 3 * vertices[place];
    const firstX = firsts[at], firstY = firsts[at + 1], firstZ = firsts[at + 2];
    const firstSquared = firstX * firstX + firstY * firstY + firstZ * firstZ;
    const agreement = firstX * x + firstY * y + firstZ * z;
    if (firstSquared === 0) {
      firsts[at] = x;
      firsts[at + 1] = y;
      firsts[at + 2] = z;
    } else if (2 * agreement * Math.abs(agreement) < firstSquared * squared) sums[at] = NaN;
    sums[at] += x;
    sums[at + 1] += y;
    sums[at + 2] += z;
  }
}

function addFlatFacets(positions: Float64Array, vertices: Int32Array, from: number, to: number, stars: Stars): void {
  const { normal } = stars;
  for (let first = 3 * from; first < 3 * to; first += 3) {
    const a = 3 * vertices[first], b = 3 * vertices[first + 1], c = 3 * vertices[first + 2];
    const ux = positions[b] - positions[a], vx = positions[c] - positions[a];
    const uy = positions[b + 1] - positions[a + 1], vy = positions[c + 1] - positions[a + 1];
    const uz = positions[b + 2] - positions[a + 2], vz = positions[c + 2] - positions[a + 2];
    normal[0] = uy * vz - uz * vy;
    normal[1] = uz * vx - ux * vz;
    normal[2] = ux * vy - uy * vx;
    addNormal(stars, vertices, first, first + 3);
  }
}

/** Each adds its unit normal at each of its nodes. `shapes` are those at the nodes, one node after another. */
function addCurvedFacets(
  positions: Float64Array,
  { vertices, width }: Neighbourhoods,
  shapes: Float64Array,
  stars: Stars,
): void {
  for (let place = 0; place < vertices.length; place++) {
    const node = place % width;
    let ux = 0, uy = 0, uz = 0, vx = 0, vy = 0, vz = 0;
    for (let other = 0, shape = (3 * node + 1) * width; other < width; other++, shape++) {
      const at = 3 * vertices[place - node + other];
      const alongU = shapes[shape], alongV = shapes[shape + width];
      ux += alongU * positions[at];
      uy += alongU * positions[at + 1];
      uz += alongU * positions[at + 2];
      vx += alongV * positions[at];
      vy += alongV * positions[at + 1];
      vz += alongV * positions[at + 2];
    }
    const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
    const length = Math.sqrt(x * x + y * y + z * z);
    stars.normal[0] = x / length;
    stars.normal[1] = y / length;
    stars.normal[2] = z / length;
    addNormal(stars, vertices, place, place + 1);
  }
}

/**
 * A vector by vertex id along the one direction that `normalBasis` gives. It is zero or not a number where that
 * function has to be asked, and absent if it has to be everywhere.
 */
export function plainSheetNormals(surface: Surface): Float64Array | undefined {
  const { mesh, symmetry, torus } = surface;
  if (mesh.representation !== "soapfilm" || mesh.dimension !== 3) return undefined;
  if (!hasUsualNormals(surface) || (symmetry && !torus)) return undefined;
  const sums = new Float64Array(3 * mesh.vertices.idLimit);
  const stars = { sums, firsts: new Float64Array(sums.length), normal: new Float64Array(3) };
  const { facets, special } = sheetOf(surface);
  if (mesh.order === 1) {
    inBlocks(0, mesh.facets.count, (from, to) => addFlatFacets(mesh.vertices.x, facets.vertices, from, to, stars));
  } else {
    const shapes = new Float64Array(shapesAtNodes(basisOf(surface, "facet")).flat());
    addCurvedFacets(mesh.vertices.x, facets, shapes, stars);
  }
  for (const vertex of special) sums[3 * vertex] = NaN;
  release(stars.firsts);
  return sums;
}
