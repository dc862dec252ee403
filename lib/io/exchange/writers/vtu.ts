/** VTK's XML format for unstructured grids, with ids, bodies and every extra attribute. */
import type { OutputStream } from "../../../base/output_stream.ts";
import { escapeXml } from "../../../base/xml.ts";
import { bodyAlongEdge } from "../../../mesh/adjacency.ts";
import type { ElementTable } from "../../../mesh/element_table.ts";
import { Flag } from "../../../mesh/flags.ts";
import type { Mesh } from "../../../mesh/mesh.ts";
import { bytesOf, writeRows } from "./records.ts";
import type { FileMesh } from "./file_mesh.ts";

const CELL_TYPE = { 2: 3, 3: 5 };

interface Field {
  readonly name: string;
  readonly values: Float64Array | Int32Array | Uint8Array;
  readonly width?: number;
}

function writeField(out: OutputStream, { name, values, width = 1 }: Field): void {
  const type = values instanceof Float64Array ? "Float64" : values instanceof Int32Array ? "Int32" : "UInt8";
  const components = width > 1 ? ` NumberOfComponents="${width}"` : "";
  out.write(`<DataArray type="${type}" Name="${escapeXml(name)}"${components} format="ascii">\n`);
  writeRows(out, values, width);
  out.write("</DataArray>\n");
}

/** What every kind of element has. The ids may be signed. */
function commonFields(table: ElementTable, ids: Int32Array): Field[] {
  const extras = [...table.attributes.values()].filter(({ width }) => width > 0).map(({ name, width, values }) => ({
    name,
    width,
    values: new Float64Array(ids.length * width).map((_, i) =>
      values[Math.abs(ids[Math.floor(i / width)]) * width + i % width]
    ),
  }));
  return [
    { name: "id", values: ids.map(Math.abs) },
    { name: "fixed", values: ids.map((id) => Number(table.hasFlag(id, Flag.FIXED))) },
    ...extras,
  ];
}

/** A cell's normal points out of its `frontbody`. */
function cellFields(mesh: Mesh, { elements, width, colors }: FileMesh): Field[] {
  const table = width === 3 ? mesh.facets : mesh.edges;
  const bodyOf = (id: number): number => id === 0 ? 0 : width === 3 ? mesh.bodyOf(id) : bodyAlongEdge(mesh, id);
  const [fronts, backs] = [elements.map(bodyOf), elements.map((id) => bodyOf(-id))];
  return [
    ...commonFields(table, elements),
    { name: "frontbody", values: fronts },
    { name: "backbody", values: backs },
    { name: "pressure", values: Float64Array.from(fronts, (body) => mesh.bodies.pressure[body] ?? 0) },
    { name: "tension", values: Float64Array.from(elements, (id) => table.tension[Math.abs(id)] ?? 0) },
    { name: "color", values: bytesOf(colors), width: 4 },
  ];
}

export function writeVtu(out: OutputStream, shape: FileMesh, mesh: Mesh): void {
  const { pointCount, cellCount, width } = shape;
  const sections: Record<string, Field[]> = {
    Points: [{ name: "position", values: shape.positions, width: 3 }],
    Cells: [
      { name: "connectivity", values: shape.cells },
      { name: "offsets", values: new Int32Array(cellCount).map((_, cell) => width * (cell + 1)) },
      { name: "types", values: new Uint8Array(cellCount).fill(CELL_TYPE[width]) },
    ],
    PointData: commonFields(mesh.vertices, shape.vertices),
    CellData: cellFields(mesh, shape),
  };
  out.write(`<?xml version="1.0" encoding="UTF-8"?>
<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian">
<UnstructuredGrid>
<Piece NumberOfPoints="${pointCount}" NumberOfCells="${cellCount}">
`);
  for (const [section, fields] of Object.entries(sections)) {
    out.write(`<${section}>\n`);
    for (const field of fields) writeField(out, field);
    out.write(`</${section}>\n`);
  }
  out.write("</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
}
