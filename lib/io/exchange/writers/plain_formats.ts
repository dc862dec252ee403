/** STL, OBJ, PLY and OFF. */
import { LamellaError } from "../../../base/errors.ts";
import type { OutputStream } from "../../../base/output_stream.ts";
import { normalOf, unit } from "../../geometry/triples.ts";
import { channelOf } from "../../pictures/colors.ts";
import { bytesOf, writeRecords, writeRows } from "./records.ts";
import type { FileMesh } from "./file_mesh.ts";

const STL_TITLE_LENGTH = 80;
const STL_RECORD_LENGTH = 50;

/** Binary, in single precision. */
export function writeStl(out: OutputStream, { positions, cells, cellCount, width }: FileMesh): void {
  if (width !== 3) {
    throw new LamellaError("STL holds only facets, and none is shown. OBJ, PLY, GLB and VTU hold edges.");
  }
  out.write("Lamella".padEnd(STL_TITLE_LENGTH));
  out.writeBytes(bytesOf(Uint32Array.of(cellCount)));
  writeRecords(out, cellCount, STL_RECORD_LENGTH, (view, offset, triangle) => {
    const normal = unit(normalOf(positions, cells, triangle));
    for (let axis = 0; axis < 3; axis++) {
      view.setFloat32(offset + 4 * axis, normal[axis], true);
      for (let corner = 0; corner < 3; corner++) {
        view.setFloat32(
          offset + 12 * (corner + 1) + 4 * axis,
          positions[3 * cells[3 * triangle + corner] + axis],
          true,
        );
      }
    }
  });
}

export function writeObj(out: OutputStream, { positions, cells, width }: FileMesh): void {
  writeRows(out, positions, 3, "v ");
  writeRows(out, cells.map((point) => point + 1), width, width === 3 ? "f " : "l ");
}

export function writeOff(out: OutputStream, { positions, pointCount, cells, cellCount, width }: FileMesh): void {
  out.write(`OFF\n${pointCount} ${cellCount} 0\n`);
  writeRows(out, positions, 3);
  writeRows(out, cells, width, `${width} `);
}

/** With a colour for each cell. It is text, because meshio cannot read coloured faces in binary. */
export function writePly(
  out: OutputStream,
  { positions, pointCount, cells, cellCount, width, colors }: FileMesh,
): void {
  const properties = (type: string, names: string): string[] =>
    names.split(" ").map((name) => `property ${type} ${name}`);
  const header = [
    "ply",
    "format ascii 1.0",
    `element vertex ${pointCount}`,
    ...properties("double", "x y z"),
    `element ${width === 3 ? "face" : "edge"} ${cellCount}`,
    ...width === 3 ? properties("list uchar int", "vertex_indices") : properties("int", "vertex1 vertex2"),
    ...properties("uchar", "red green blue alpha"),
    "end_header\n",
  ];
  out.write(header.join("\n"));
  writeRows(out, positions, 3);
  const colorText = (cell: number): string => ` ${[0, 1, 2, 3].map((i) => channelOf(colors[cell], i)).join(" ")}`;
  writeRows(out, cells, width, width === 3 ? "3 " : "", colorText);
}
