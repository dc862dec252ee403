/** The formats of the `P` menu that few programs beside Evolver's companions read. */
import type { OutputStream } from "../../../base/output_stream.ts";
import { edgesOfFacet, edgeValence } from "../../../mesh/adjacency.ts";
import { Flag } from "../../../mesh/flags.ts";
import type { Mesh } from "../../../mesh/mesh.ts";
import { normalOf, unit } from "../../geometry/triples.ts";
import { nearestPaletteIndex } from "../../pictures/colors.ts";
import { backToFront } from "../../pictures/paint_order.ts";
import type { Scene } from "../../pictures/scene.ts";
import { bytesOf, writeRecords, writeRows } from "./records.ts";
import { type FileMesh, fileMeshOf } from "./file_mesh.ts";

const SOFTIMAGE_HEADER = 'SOFTIMAGE 4D Creative Environment    v 1.6  "ASCII"\n\n';

/** A frame for evmovie: three counts, the points, then each facet and edge as its size, points and palette colour. */
export function writeBinaryOff(out: OutputStream, scene: Scene): void {
  const { triangles, lines } = scene;
  const ends = new Int32Array(triangles.corners.length + lines.ends.length);
  ends.set(triangles.corners);
  ends.set(lines.ends, triangles.corners.length);
  const { pointCount, positions, cells } = fileMeshOf({ ...scene, lines: { ...lines, ends } }, 2);
  out.write("OFF BINARY (by Surface Evolver, for evmovie)\n");
  out.writeBytes(bytesOf(Int32Array.of(pointCount, triangles.count, lines.count)));
  out.writeBytes(bytesOf(Float32Array.from(positions)));
  const writeCells = (start: number, width: number, colors: Uint32Array): void =>
    writeRecords(out, colors.length, 4 * (width + 2), (view, offset, cell) => {
      view.setInt32(offset, width, true);
      for (let i = 0; i < width; i++) view.setInt32(offset + 4 * (i + 1), cells[start + width * cell + i], true);
      view.setInt32(offset + 4 * (width + 1), nearestPaletteIndex(colors[cell]), true);
    });
  writeCells(0, 3, triangles.frontColors);
  writeCells(triangles.corners.length, 2, lines.colors);
}

/** 0 for an ordinary edge, 1 for one on a wall, 3 for a fixed one and 4 for one with three facets or more. */
function typeOfSide(mesh: Mesh, facet: number, from: number, to: number): number {
  const { edges } = mesh;
  const joins = (edge: number): boolean => mesh.tail(edge) === from && mesh.head(edge) === to;
  const edge = Math.abs(edgesOfFacet(mesh, facet).find((edge) => joins(edge) || joins(-edge)) ?? 0);
  if (edge === 0) return 0;
  if (edges.hasFlag(edge, Flag.FIXED)) return 3;
  return edges.constraints[edge] || edges.boundary[edge] ? 1 : edgeValence(mesh, edge) > 2 ? 4 : 0;
}

/** From back to front, a line for each facet: its corners in the window, its sides' types, and its normal's z. */
export function writeTriangleFile(
  out: OutputStream,
  { points, triangles }: Scene,
  screen: Float64Array,
  mesh: Mesh,
): void {
  for (const triangle of backToFront(screen, triangles.corners, triangles.frontColors)) {
    const corners = Array.from(triangles.corners.subarray(3 * triangle, 3 * triangle + 3));
    const places = corners.flatMap((point) => [screen[3 * point].toFixed(6), screen[3 * point + 1].toFixed(6)]);
    const types = corners.map((point, i) =>
      typeOfSide(mesh, triangles.facets[triangle], points.vertices[point], points.vertices[corners[(i + 1) % 3]])
    );
    out.write(
      `${[...places, ...types, unit(normalOf(screen, triangles.corners, triangle))[2].toFixed(6)].join(" ")}\n`,
    );
  }
}

/** SoftImage's .mdl file, which only names the mesh. */
export function writeSoftimageModel(out: OutputStream, name: string): void {
  out.write(`${SOFTIMAGE_HEADER}MODL ${JSON.stringify(name)}\n{\n  type PMSH\n  nbdef 1\n`);
  out.write("  scal 1.0 1.0 1.0\n  rot 0.0 0.0 0.0\n  trans 0.0 0.0 0.0\n}\n");
}

/** SoftImage's .def file. A polygon ends by repeating its last corner. */
export function writeSoftimageMesh(out: OutputStream, name: string, shape: FileMesh): void {
  const { pointCount, positions, cellCount, width } = shape;
  const cells = shape.cells.map((point) => point + 1);
  out.write(`${SOFTIMAGE_HEADER}PMSH ${JSON.stringify(name)}\n{\n  vertex ${pointCount}\n`);
  writeRows(out, positions, 3, (point) => `    ${point + 1} `);
  out.write(`\n  polygon ${cellCount}\n`);
  writeRows(out, cells, width, "    ", (cell) => ` ${cells[width * (cell + 1) - 1]}`);
  out.write("}\n");
}
