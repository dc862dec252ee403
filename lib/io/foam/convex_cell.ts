/** A convex polyhedron round the origin that planes cut down. Each corner is kept as the three planes that meet there. */

/** The label of the planes of the box that a cell starts as. */
export const BOX = -Infinity;
/** A plane that only touches a corner must not cut it, whatever the rounding. */
const TOUCHING = 1e-14;

/** Its planes run anticlockwise as seen from outside. */
export interface Corner {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** The points p with (x, y, z)·p ≤ offset. */
export interface HalfSpace {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly offset: number;
  readonly label: number;
}

/** Its corners run anticlockwise as seen from outside. */
export interface Face {
  readonly plane: HalfSpace;
  readonly corners: readonly Corner[];
}

export class ConvexCell {
  readonly planes: HalfSpace[] = [];
  readonly corners: Corner[] = [];

  /** A box with these half widths. Plane 2i faces along axis i, and plane 2i + 1 against it. */
  constructor(halfWidths: readonly number[]) {
    halfWidths.forEach((offset, axis) => {
      for (const sign of [1, -1]) {
        const along = (other: number): number => other === axis ? sign : 0;
        this.planes.push({ x: along(0), y: along(1), z: along(2), offset, label: BOX });
      }
    });
    for (let octant = 0; octant < 8; octant++) {
      const [x, y, z] = [octant & 1, octant >> 1 & 1, octant >> 2];
      this.corners.push(x ^ y ^ z ? this.#meet(x, 4 + z, 2 + y) : this.#meet(x, 2 + y, 4 + z));
    }
  }

  /** Keeps the part with (x, y, z)·p ≤ offset. Returns whether that cut anything off. */
  cut(x: number, y: number, z: number, offset: number, label: number): boolean {
    const { corners } = this;
    let kept = corners.length;
    for (let i = kept - 1; i >= 0; i--) {
      const corner = corners[i];
      if (corner.x * x + corner.y * y + corner.z * z <= offset + TOUCHING) continue;
      corners[i] = corners[--kept];
      corners[kept] = corner;
    }
    if (kept === corners.length) return false;
    const lost = corners.splice(kept);
    const plane = this.planes.push({ x, y, z, offset, label }) - 1;
    for (const { a, b, c } of lost) {
      if (!cornerWith(lost, b, a)) corners.push(this.#meet(a, b, plane));
      if (!cornerWith(lost, c, b)) corners.push(this.#meet(b, c, plane));
      if (!cornerWith(lost, a, c)) corners.push(this.#meet(c, a, plane));
    }
    return true;
  }

  /** The distance to the farthest corner, along the first two axes or all three. */
  radius(dimension: number): number {
    let squared = 0;
    for (const { x, y, z } of this.corners) squared = Math.max(squared, x * x + y * y + (dimension > 2 ? z * z : 0));
    return Math.sqrt(squared);
  }

  faces(): Face[] {
    const firstCorners: (Corner | undefined)[] = this.planes.map(() => undefined);
    for (const corner of this.corners) {
      firstCorners[corner.a] = firstCorners[corner.b] = firstCorners[corner.c] = corner;
    }
    const faces: Face[] = [];
    firstCorners.forEach((first, plane) => {
      if (first) faces.push({ plane: this.planes[plane], corners: this.#cornersRound(plane, first) });
    });
    return faces;
  }

  #cornersRound(plane: number, first: Corner): Corner[] {
    const loop: Corner[] = [];
    let corner: Corner | undefined = first;
    do {
      loop.push(corner);
      corner = cornerWith(
        this.corners,
        plane,
        corner.a === plane ? corner.c : corner.b === plane ? corner.a : corner.b,
      );
    } while (corner && corner !== first && loop.length < this.corners.length);
    return loop;
  }

  /** By Cramer's rule. */
  #meet(a: number, b: number, c: number): Corner {
    const p = this.planes[a], q = this.planes[b], r = this.planes[c];
    const ux = q.y * r.z - q.z * r.y, uy = q.z * r.x - q.x * r.z, uz = q.x * r.y - q.y * r.x;
    const vx = q.offset * r.x - r.offset * q.x;
    const vy = q.offset * r.y - r.offset * q.y;
    const vz = q.offset * r.z - r.offset * q.z;
    const determinant = p.x * ux + p.y * uy + p.z * uz;
    const x = (p.offset * ux + vy * p.z - vz * p.y) / determinant;
    const y = (p.offset * uy + vz * p.x - vx * p.z) / determinant;
    const z = (p.offset * uz + vx * p.y - vy * p.x) / determinant;
    return { a, b, c, x, y, z };
  }
}

/** The corner at which one plane is followed by another. */
function cornerWith(corners: readonly Corner[], first: number, second: number): Corner | undefined {
  for (const corner of corners) {
    const { a, b, c } = corner;
    if (a === first ? b === second : b === first ? c === second : c === first && a === second) return corner;
  }
  return undefined;
}
