/** Geomview's language, OOGL. */
import type { OutputStream } from "../../../base/output_stream.ts";
import { plus, tripleAt } from "../../geometry/triples.ts";
import { opacityOf, rgbOf } from "../../pictures/colors.ts";
import { cornerNormals } from "../../pictures/normals.ts";
import type { PackedColor, Scene } from "../../pictures/scene.ts";
import { writeRows } from "./records.ts";
import { fileMeshOf } from "./file_mesh.ts";

/** What a file of quadrilaterals holds beside its corners and colours. */
export interface QuadOptions {
  readonly normals: boolean;
  /** If it is given, each facet is written twice, this far to its front and to its back. */
  readonly thickness?: number;
}

function colorText(color: PackedColor): string {
  return [...rgbOf(color), opacityOf(color)].map((value) => value.toFixed(3)).join(" ");
}

/** A CPOLY or CNPOLY file, in which a triangle is a quadrilateral with its last corner repeated. */
export function writeQuads(out: OutputStream, { points, triangles }: Scene, options: QuadOptions): void {
  const { thickness = 0 } = options;
  const sides = options.thickness === undefined ? [1] : [1, -1];
  const normals = cornerNormals(points.positions, triangles.corners);
  out.write(options.normals ? "CNPOLY\n" : "CPOLY\n");
  for (let triangle = 0; triangle < triangles.count; triangle++) {
    for (const side of sides) {
      const color = colorText((side > 0 ? triangles.frontColors : triangles.backColors)[triangle]);
      const corners = (side > 0 ? [0, 1, 2, 2] : [0, 2, 1, 1]).map((i) => {
        const normal = plus([0, 0, 0], tripleAt(normals, 3 * triangle + i), side);
        const position = plus(tripleAt(points.positions, triangles.corners[3 * triangle + i]), normal, thickness);
        const numbers = [...position, ...options.normals ? normal.map((value) => value.toFixed(6)) : []].join(" ");
        return `${numbers}  ${color}`;
      });
      out.write(`${corners.join("    ")}\n`);
    }
  }
}

/** The command that gives Geomview's object `name` the scene's facets and edges. */
export function writeGeometry(out: OutputStream, scene: Scene, name: string): void {
  const { lines, points: { positions } } = scene;
  out.write(`(geometry ${name.replace(/[^\w.-]/g, "_")} LIST {\n{appearance {-backcull}}\n`);
  if (scene.triangles.count > 0) {
    const { pointCount, positions, cellCount, cells, colors } = fileMeshOf(scene);
    out.write(`{OFF\n${pointCount} ${cellCount} 0\n`);
    writeRows(out, positions, 3);
    writeRows(out, cells, 3, "3 ", (cell) => `  ${colorText(colors[cell])}`);
    out.write("}\n");
  }
  if (lines.count > 0) {
    const { count, ends } = lines;
    out.write(`{VECT\n${count} ${2 * count} ${count}\n${"2\n".repeat(count)}${"1\n".repeat(count)}`);
    writeRows(out, new Float64Array(6 * count).map((_, i) => positions[3 * ends[Math.floor(i / 3)] + i % 3]), 6);
    for (const color of lines.colors) out.write(`${colorText(color)}\n`);
    out.write("}\n");
  }
  out.write("})\n");
}
