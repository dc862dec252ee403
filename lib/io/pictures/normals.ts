import { normalOf, unit } from "./space.ts";

/** Triangles whose normals have a smaller product than this meet in a crease. */
const CREASE_COSINE = 0.75;

/** Three coordinates for each triangle. */
export function unitNormals(positions: Float64Array, corners: Int32Array): Float32Array {
  const normals = new Float32Array(corners.length);
  for (let triangle = 0; 3 * triangle < corners.length; triangle++) {
    normals.set(unit(normalOf(positions, corners, triangle)), 3 * triangle);
  }
  return normals;
}

/** For each corner, the mean normal of the triangles there that continue its own without a crease. */
export function cornerNormals(positions: Float64Array, corners: Int32Array): Float32Array {
  const flat = unitNormals(positions, corners);
  const lastAtPoint = new Int32Array(positions.length / 3).fill(-1);
  const previous = corners.map((point, corner) => {
    const earlier = lastAtPoint[point];
    lastAtPoint[point] = corner;
    return earlier;
  });
  const normals = new Float32Array(3 * corners.length);
  corners.forEach((point, corner) => {
    const own = corner - corner % 3;
    let [x, y, z] = [0, 0, 0];
    for (let other = lastAtPoint[point]; other >= 0; other = previous[other]) {
      const at = other - other % 3;
      const cosine = flat[own] * flat[at] + flat[own + 1] * flat[at + 1] + flat[own + 2] * flat[at + 2];
      const weight = Math.abs(cosine) < CREASE_COSINE ? 0 : Math.sign(cosine);
      x += weight * flat[at];
      y += weight * flat[at + 1];
      z += weight * flat[at + 2];
    }
    normals.set(unit([x, y, z]), 3 * corner);
  });
  return normals;
}
