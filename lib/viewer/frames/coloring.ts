/** Evaluates an expression on the elements that a scene shows. */
import type { Engine } from "../../commands/engine.ts";
import type { Scene } from "../../io/pictures/scene.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { readCommand } from "../../syntax/command_reader.ts";
import { parseExpression } from "../../syntax/parse.ts";
import type { ColoredKind, Coloring, Legend } from "../protocol.ts";

/** A side takes the body that it faces, or else the one behind it. A facet's front faces away from its own body. */
function bodyOfSide(mesh: Mesh, { triangles }: Scene, side: number): number {
  const facet = (side & 1 ? -1 : 1) * triangles.facets[side >> 1];
  return triangles.bodies[side >> 1] || mesh.bodyOf(-facet) || mesh.bodyOf(facet);
}

/** The element of each point, line, or side of a triangle; 0 for none. */
function ownersOf(mesh: Mesh, scene: Scene, kind: ColoredKind): Int32Array {
  const { points, lines, triangles } = scene;
  if (kind === "vertex") return points.vertices.subarray(0, points.count);
  if (kind === "edge") return lines.edges.subarray(0, lines.count).map(Math.abs);
  return new Int32Array(2 * triangles.count)
    .map((_, side) => kind === "facet" ? Math.abs(triangles.facets[side >> 1]) : bodyOfSide(mesh, scene, side));
}

function compile({ interpreter, preamble }: Engine, { element, expression }: Coloring): (id: number) => number {
  const line = { file: "the viewer", line: 1, column: 1, lineText: expression };
  const source = readCommand(line, () => undefined, preamble.macros);
  return interpreter.compileReader(parseExpression(source, interpreter.vocabulary), element);
}

/** The values for `FrameArrays`, with their range. Each element is evaluated once, however often it is drawn. */
export function colorValues(
  engine: Engine,
  scene: Scene,
  coloring: Coloring,
): { values: Float32Array; legend: Legend } {
  const { mesh } = engine.surface;
  const table = mesh.table(coloring.element);
  const read = compile(engine, coloring);
  const owners = ownersOf(mesh, scene, coloring.element);
  const values = new Float32Array(owners.length);
  const byId = new Float32Array(table.idLimit).fill(NaN);
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < owners.length; i++) {
    const id = owners[i];
    if (Number.isNaN(byId[id]) && table.has(id)) byId[id] = read(id);
    const value = values[i] = byId[id];
    if (!Number.isFinite(value)) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  const range = low <= high ? { low, high } : { low: 0, high: 0, problem: `No ${coloring.element} here has a value.` };
  return { values, legend: { ...coloring, ...range } };
}
