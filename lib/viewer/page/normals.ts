/** Normals for shading. */
import type { FrameArrays } from "../protocol.ts";

/** The cosine of the angle from a point's normal beyond which a triangle keeps its own, so that creases stay sharp. */
const CREASE = 0.9;
const SIGNED_BYTE = 127;

function dot(a: Float32Array, i: number, b: Float32Array, j: number): number {
  return a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2];
}

function normalizeAll(vectors: Float32Array): Float32Array {
  for (let at = 0; at < vectors.length; at += 3) {
    const length = Math.sqrt(dot(vectors, at, vectors, at)) || 1;
    for (let axis = 0; axis < 3; axis++) vectors[at + axis] /= length;
  }
  return vectors;
}

function triangleNormals({ positions: x, corners }: FrameArrays): Float32Array {
  const normals = new Float32Array(corners.length);
  for (let at = 0; at < corners.length; at += 3) {
    const a = 3 * corners[at], b = 3 * corners[at + 1], c = 3 * corners[at + 2];
    for (let axis = 0; axis < 3; axis++) {
      const i = (axis + 1) % 3, j = (axis + 2) % 3;
      normals[at + axis] = (x[b + i] - x[a + i]) * (x[c + j] - x[a + j]) -
        (x[b + j] - x[a + j]) * (x[c + i] - x[a + i]);
    }
  }
  return normalizeAll(normals);
}

/** Neighbouring facets need not be oriented alike, so each is turned to agree with the sum so far. */
function pointNormals({ positions, corners }: FrameArrays, ofTriangles: Float32Array): Float32Array {
  const normals = new Float32Array(positions.length);
  for (let corner = 0; corner < corners.length; corner++) {
    const point = 3 * corners[corner], triangle = corner - corner % 3;
    const sign = dot(normals, point, ofTriangles, triangle) < 0 ? -1 : 1;
    for (let axis = 0; axis < 3; axis++) normals[point + axis] += sign * ofTriangles[triangle + axis];
  }
  return normalizeAll(normals);
}

/** A unit vector for each corner of each triangle, as four signed bytes of which the last is padding. */
export function cornerNormals(arrays: FrameArrays, smooth: boolean): Int8Array {
  const { corners } = arrays;
  const ofTriangles = triangleNormals(arrays);
  const ofPoints = smooth ? pointNormals(arrays, ofTriangles) : undefined;
  const normals = new Int8Array(4 * corners.length);
  for (let corner = 0; corner < corners.length; corner++) {
    const point = 3 * corners[corner], triangle = corner - corner % 3;
    const agreement = ofPoints ? dot(ofPoints, point, ofTriangles, triangle) : 0;
    const isSmooth = Math.abs(agreement) > CREASE;
    for (let axis = 0; axis < 3; axis++) {
      const component = isSmooth ? Math.sign(agreement) * ofPoints![point + axis] : ofTriangles[triangle + axis];
      normals[4 * corner + axis] = Math.round(SIGNED_BYTE * component);
    }
  }
  return normals;
}
