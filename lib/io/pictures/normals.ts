/** Triangles whose normals have a smaller product than this meet in a crease. */
const CREASE_COSINE = 0.75;

function storeUnit(normals: Float32Array, at: number, x: number, y: number, z: number): void {
  const length = Math.sqrt(x * x + y * y + z * z) || 1;
  normals[at] = x / length;
  normals[at + 1] = y / length;
  normals[at + 2] = z / length;
}

/** Three coordinates for each triangle. */
export function unitNormals(positions: Float64Array, corners: Int32Array): Float32Array {
  const normals = new Float32Array(corners.length);
  for (let at = 0; at < corners.length; at += 3) {
    const a = 3 * corners[at];
    const b = 3 * corners[at + 1];
    const c = 3 * corners[at + 2];
    const component = (u: number, v: number): number =>
      (positions[b + u] - positions[a + u]) * (positions[c + v] - positions[a + v]) -
      (positions[b + v] - positions[a + v]) * (positions[c + u] - positions[a + u]);
    storeUnit(normals, at, component(1, 2), component(2, 0), component(0, 1));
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
    storeUnit(normals, 3 * corner, x, y, z);
  });
  return normals;
}
