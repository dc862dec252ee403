/** The lines of a datafile's four lists. */
import { coordinateProblem, isCoordinate } from "../../../base/finite.ts";
import { nodesOf } from "../../../mesh/adjacency.ts";
import { Flag } from "../../../mesh/flags.ts";
import { addBody, addEdge, addFacet, addVertex, setBody, setLoop } from "../../../mesh/links.ts";
import type { SpanningTable } from "../../../mesh/tables.ts";
import { placeOnBoundary } from "../../../model/boundaries.ts";
import { rankOf } from "../../../model/element_nodes.ts";
import { globalConstraints } from "../../../model/level_sets.ts";
import { cornerNodes } from "../../../model/shape_functions.ts";
import { wrapOf } from "../../../model/torus.ts";
import { Item } from "../../../syntax/element_line.ts";
import { AttributeReader } from "./attribute_reader.ts";
import type { ElementReading } from "./element_reading.ts";
import { OPACITY } from "./labels.ts";

const TOO_FEW_COORDINATES = 1127;
const MISSING_WRAPS = 1133;

export function readVertices(reading: ElementReading): void {
  const { cursor, mesh, surface, vertices: list } = reading;
  const { vertices, dimension } = mesh;
  const attributes = new AttributeReader(reading, list);
  const global = globalConstraints(surface);
  while (cursor.nextLine()) {
    const written = reading.newNumber(list);
    const vertex = addVertex(mesh, undefined, reading.wantedId(written));
    list.add(written, vertex);
    vertices.original[vertex] = written;
    let count = 0;
    for (; cursor.atNumber; count++) {
      const value = cursor.number("a coordinate");
      if (count === dimension) throw cursor.error(`Space has only ${dimension} coordinates.`, undefined, 2105);
      if (!isCoordinate(value)) throw cursor.error(coordinateProblem(value));
      vertices.x[vertex * dimension + count] = value;
    }
    attributes.read(vertex);
    if (vertices.boundary[vertex]) {
      putOnBoundary(reading, vertex, count);
      continue;
    }
    if (count < dimension) {
      reading.warn(TOO_FEW_COORDINATES, `This vertex has ${count} of its ${dimension} coordinates; the rest are 0.`);
    }
    if (global) vertices.constraints[vertex] = mesh.constraintLists.union(global, vertices.constraints[vertex]);
  }
}

/** The numbers that were read as coordinates are parameters. */
function putOnBoundary(reading: ElementReading, vertex: number, count: number): void {
  const { cursor, surface, mesh: { vertices, dimension } } = reading;
  const { parameterCount } = surface.boundaries.get(vertices.boundary[vertex])!;
  if (vertices.constraints[vertex]) throw cursor.error("A vertex on a boundary cannot have constraints.", 0, 1126);
  if (count !== parameterCount) {
    reading.warn(
      TOO_FEW_COORDINATES,
      `This vertex's boundary has ${parameterCount} parameters, but it gives ${count}.`,
    );
  }
  const start = vertex * dimension;
  vertices.parameters.set(vertices.x.subarray(start, start + parameterCount), start);
  placeOnBoundary(surface, vertex);
}

export function readEdges(reading: ElementReading): void {
  const { cursor, mesh, surface, edges: list } = reading;
  const attributes = new AttributeReader(reading, list);
  const isSimplex = mesh.representation === "simplex";
  while (cursor.nextLine()) {
    const written = reading.newNumber(list);
    const wanted = reading.wantedId(written);
    let edge: number;
    if (isSimplex) edge = readSimplex(reading, mesh.edges, addEdge(mesh, 0, 0, wanted));
    else if (mesh.order > 1) edge = readCurvedEdge(reading, wanted);
    else edge = addEdge(mesh, reading.vertexId(), reading.vertexId(), wanted);
    list.add(written, edge);
    mesh.edges.original[edge] = written;
    if (surface.torus) readTorusWraps(reading, edge);
    attributes.read(edge);
  }
}

/** A Lagrange edge lists its points in order. A quadratic one lists its ends, and then perhaps its midpoint. */
function readCurvedEdge(reading: ElementReading, wantedId: number): number {
  const { cursor, mesh, surface } = reading;
  const count = surface.isLagrange ? mesh.order + 1 : 2;
  const points = Array.from({ length: count }, () => reading.vertexId());
  const edge = addEdge(mesh, points.shift()!, points.pop()!, wantedId);
  if (!surface.isLagrange && cursor.atNumber) points.push(reading.vertexId());
  mesh.edges.nodes.set(points, edge * mesh.edges.nodeCount);
  for (const point of points) mesh.vertices.flags[point] |= Flag.MID_EDGE;
  return edge;
}

function readSimplex(reading: ElementReading, table: SpanningTable, id: number): number {
  for (let i = 0; i < table.nodeCount; i++) table.nodes[id * table.nodeCount + i] = reading.vertexId();
  const { order, vertices } = reading.mesh;
  if (order === 1) return id;
  const corners = cornerNodes(rankOf(reading.surface, table.kind), order);
  nodesOf(table, id).forEach((vertex, node) => vertices.flags[vertex] |= corners.includes(node) ? 0 : Flag.MID_FACET);
  return id;
}

function readTorusWraps(reading: ElementReading, edge: number): void {
  const { cursor, mesh, surface } = reading;
  let period = 0;
  for (; period < mesh.dimension && cursor.kind >= Item.Plus; period++, cursor.position++) {
    if (cursor.kind !== Item.Star) mesh.edges.wrap[edge] += wrapOf(period, cursor.kind === Item.Plus ? 1 : -1);
  }
  if (period < mesh.dimension && surface.isTorusModel && cursor.label !== "wrap") {
    reading.warn(
      MISSING_WRAPS,
      `An edge in a torus needs ${mesh.dimension} wraps, each +, - or *, straight after its ends.`,
    );
  }
}

export function readFaces(reading: ElementReading): void {
  const { cursor, mesh, faces: list } = reading;
  const { facets } = mesh;
  const attributes = new AttributeReader(reading, list);
  const loop: number[] = [];
  while (cursor.nextLine()) {
    const written = reading.newNumber(list);
    const facet = addFacet(mesh, reading.wantedId(written));
    list.add(written, facet);
    facets.original[facet] = written;
    if (mesh.representation === "simplex") readSimplex(reading, facets, facet);
    else setLoop(mesh, facet, loop, readLoop(reading, loop));
    const opacity = facets.attributes.size > 0 ? facets.attributes.get(OPACITY) : undefined;
    if (opacity) opacity.values[facet] = 1;
    attributes.read(facet);
  }
}

/** Fills the front of `loop` with signed edges that join up, and returns how many. Only strings may leave it open. */
function readLoop(reading: ElementReading, loop: number[]): number {
  const { cursor, mesh } = reading;
  let count = 0;
  do {
    const edge = reading.signedId(reading.edges);
    if (count > 0 && mesh.head(loop[count - 1]) !== mesh.tail(edge)) {
      throw cursor.error(gapBetween(reading, loop[count - 1], edge, "This edge", "the one before it"), undefined, 2112);
    }
    loop[count++] = edge;
  } while (cursor.atNumber);
  if (mesh.representation === "string") return count;
  if (mesh.head(loop[count - 1]) !== mesh.tail(loop[0])) {
    const gap = gapBetween(reading, loop[count - 1], loop[0], "its first edge", "its last");
    throw cursor.error(`The face is not closed: ${gap}`, undefined, 1159);
  }
  if (count < 3) throw cursor.error("A face needs at least three edges.", undefined, 1158);
  return count;
}

function gapBetween({ mesh }: ElementReading, before: number, after: number, later: string, earlier: string): string {
  const { original } = mesh.vertices;
  const [start, end] = [original[mesh.tail(after)], original[mesh.head(before)]];
  return `${later} starts at vertex ${start}, but ${earlier} ends at vertex ${end}.`;
}

export function readBodies(reading: ElementReading): void {
  const { cursor, mesh, bodies: list } = reading;
  const { bodies } = mesh;
  const attributes = new AttributeReader(reading, list);
  while (cursor.nextLine(true)) {
    const written = reading.newNumber(list);
    const body = addBody(mesh, reading.wantedId(written));
    list.add(written, body);
    bodies.original[body] = written;
    while (cursor.atNumber || cursor.nextPiece()) setBody(mesh, reading.signedId(reading.faces), body);
    attributes.read(body);
    if (bodies.hasFlag(body, Flag.FIXED) && bodies.hasFlag(body, Flag.PRESCRIBED_PRESSURE)) {
      throw cursor.error("A body cannot have both a fixed volume and a fixed pressure.", 0, 1203);
    }
  }
}
