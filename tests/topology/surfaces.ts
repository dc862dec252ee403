/** Small surfaces, and an engine that validates the mesh after every command. */
import { assertEquals } from "@std/assert";
import { edgesOfFacet, facetsOfBody } from "../../lib/mesh/adjacency.ts";
import { checkMesh } from "../../lib/topology/check.ts";
import { isHeldEdge } from "../../lib/topology/ring_order.ts";
import { open } from "../support.ts";

interface Shape {
  top?: string;
  /** Coordinates, and then any attributes. */
  points: string[];
  /** Each face as its corners. Edges are made as they are first met. */
  faces?: number[][];
  /** Edges that no face has. */
  lines?: number[][];
  bodies?: string[];
  /** The attributes of the edge between two vertices. */
  mark?: (tail: number, head: number) => string;
}

/** The datafile of a shape. */
export function datafile({ top = "", points, faces = [], lines = [], bodies = [], mark = () => "" }: Shape) {
  const edges = [...lines];
  const edgeFrom = (tail, head) => {
    const found = edges.findIndex((ends) => ends.includes(tail) && ends.includes(head));
    return found < 0 ? edges.push([tail, head]) : edges[found][0] === tail ? found + 1 : -found - 1;
  };
  const loops = faces.map((face) => face.map((corner, i) => edgeFrom(corner, face[(i + 1) % face.length])).join(" "));
  const section = (name, rows) => rows.length ? `${name}\n${rows.map((row, i) => `${i + 1} ${row}\n`).join("")}` : "";
  const edgeRows = edges.map(([tail, head]) => `${tail} ${head} ${mark(tail, head)}`);
  return `${top}\n${section("vertices", points)}${section("edges", edgeRows)}${section("faces", loops)}` +
    section("bodies", bodies);
}

export const PLANE = "string\nspace_dimension 2";

export const OCTAHEDRON = datafile({
  points: ["1 0 0", "0 1 0", "-1 0 0", "0 -1 0", "0 0 1", "0 0 -1"],
  faces: [[1, 2, 5], [2, 3, 5], [3, 4, 5], [4, 1, 5], [2, 1, 6], [3, 2, 6], [4, 3, 6], [1, 4, 6]],
  bodies: ["1 2 3 4 5 6 7 8"],
});

/** Two rings of fixed points, at z = ±height, and vertex 2 × sides + 1 in the middle. */
function frame(sides: number, height: number) {
  const ring = (z) =>
    Array.from({ length: sides }, (_, i) => `cos(2*pi*${i}/${sides}) sin(2*pi*${i}/${sides}) ${z} fixed`);
  const centre = 2 * sides + 1;
  const around = (face) => Array.from({ length: sides }, (_, i) => face(i + 1, (i + 1) % sides + 1));
  return {
    points: [...ring(-height), ...ring(height), "0.01 0.02 0"],
    mark: (tail, head) => tail === centre || head === centre ? "" : "fixed",
    cones: [...around((i, j) => [i, j, centre]), ...around((i, j) => [sides + j, sides + i, centre])],
    fins: around((i) => [i, sides + i, centre]),
  };
}

/** Two cones, tip to tip. */
export function doubleCone(height: number, bodies: string[] = []) {
  const { points, mark, cones } = frame(5, height);
  return datafile({ points, mark, faces: cones, bodies });
}

/** The cone over a prism's edges. Bodies 1 and 2 fill its ends, and the others its sides. */
export function prismCone(sides: number, height: number) {
  const { points, mark, cones, fins } = frame(sides, height);
  const numbers = Array.from({ length: sides }, (_, i) => i + 1);
  const walls = numbers.map((i) => `${-i} ${-sides - i} ${2 * sides + i} ${-2 * sides - (i % sides + 1)}`);
  const bodies = [numbers.join(" "), numbers.map((i) => sides + i).join(" "), ...walls];
  return datafile({ points, mark, faces: [...cones, ...fins], bodies });
}

/** The signed edges at which a body's boundary fails to close, away from walls and wires. */
function openEdges(mesh, body) {
  const net = new Map();
  for (const side of facetsOfBody(mesh, body).flatMap((facet) => edgesOfFacet(mesh, facet))) {
    net.set(Math.abs(side), (net.get(Math.abs(side)) ?? 0) + Math.sign(side));
  }
  return [...net].filter(([edge, count]) => count !== 0 && !isHeldEdge(mesh, edge));
}

/** As `open`, with `change`, which runs commands and then asserts that the mesh has no fault but those `allowed`. */
export function openChecked(text: string, allowed: string[] = []) {
  const session = open(text);
  const change = (commands: string) => {
    const output = session.run(commands);
    const { surface } = session.evolver;
    const faults = checkMesh(surface).filter(({ kind }) => kind !== "remark" && !allowed.includes(kind));
    assertEquals(faults, [], `after ${commands}`);
    for (const body of surface.mesh.representation === "soapfilm" ? surface.mesh.bodies.ids() : []) {
      assertEquals(openEdges(surface.mesh, body), [], `body ${body} after ${commands}`);
    }
    return output;
  };
  const values = (...expressions: string[]) => expressions.map(session.value);
  const counts = () => values("vertex_count", "edge_count", "facet_count");
  return { ...session, change, values, counts };
}
