import type { Scene } from "../../pictures/scene.ts";

/** What a mesh file holds: a scene's triangles, or its lines if it has no triangles, on just the points that they use. */
export interface FileMesh {
  readonly pointCount: number;
  readonly positions: Float64Array;
  readonly vertices: Int32Array;
  readonly cellCount: number;
  /** The points in a cell: 3 for triangles and 2 for lines. */
  readonly width: 2 | 3;
  readonly cells: Int32Array;
  /** Signed ids of facets, or of edges. */
  readonly elements: Int32Array;
  readonly colors: Uint32Array;
}

/** The points keep their order, so a plain surface has its vertices in order of id. */
export function fileMeshOf({ points, triangles, lines }: Scene, width: 2 | 3 = triangles.count > 0 ? 3 : 2): FileMesh {
  const cells = width === 3 ? triangles.corners : lines.ends;
  const indices = new Int32Array(points.count);
  for (const point of cells) indices[point] = 1;
  const used = indices.map((_, point) => point).filter((point) => indices[point] === 1);
  const positions = new Float64Array(3 * used.length);
  used.forEach((point, index) => {
    indices[point] = index;
    for (let axis = 0; axis < 3; axis++) positions[3 * index + axis] = points.positions[3 * point + axis];
  });
  return {
    pointCount: used.length,
    positions,
    vertices: used.map((point) => points.vertices[point]),
    cellCount: cells.length / width,
    width,
    cells: cells.map((point) => indices[point]),
    elements: width === 3 ? triangles.facets : lines.edges,
    colors: width === 3 ? triangles.frontColors.map((front, i) => front || triangles.backColors[i]) : lines.colors,
  };
}
