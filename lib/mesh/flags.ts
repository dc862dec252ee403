/** Bits of an element's `flags` column. Each bit means the same on every kind of element that can have it. */
export const Flag = {
  ALIVE: 1 << 0,
  /** On a body: its volume is held at `target`. */
  FIXED: 1 << 1,
  BARE: 1 << 2,
  NO_REFINE: 1 << 3,
  NO_TRANSFORM: 1 << 4,
  NO_DISPLAY: 1 << 5,
  NONCONTENT: 1 << 6,
  /** `orientation` is -1: oriented integrals change sign. */
  REVERSED: 1 << 7,
  /** The user gave this element's tension, or this body's density. */
  HAS_DENSITY: 1 << 8,
  /** A body whose `pressure` is prescribed. */
  PRESCRIBED_PRESSURE: 1 << 9,
  CENTER_OF_MASS: 1 << 10,
  /** A control point inside a curved edge. */
  MID_EDGE: 1 << 11,
  /** A control point inside a Lagrange facet. */
  MID_FACET: 1 << 12,
  AXIAL_POINT: 1 << 13,
  DOUBLE_AXIAL_POINT: 1 << 14,
  TRIPLE_POINT: 1 << 15,
  TETRA_POINT: 1 << 16,
  NO_HESSIAN_NORMAL: 1 << 17,
  /** A torus body whose `volume` is known, so that the next evaluation stays near it. */
  HAS_VOLUME: 1 << 18,
} as const;
