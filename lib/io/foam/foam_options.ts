/** A foam of randomly placed cells. */
export interface RandomFoam {
  /** How many. */
  readonly cells: number;
  /** The default is 3. */
  readonly dimension?: 2 | 3;
  /** The standard deviation of the logarithm of the volumes. The default, 0, makes them equal. */
  readonly spread?: number;
  /** The same seed gives the same foam. The default is 1. */
  readonly seed?: number;
}

/** The Voronoi cells of given points or, with weights, their Laguerre cells. Each keeps the volume that it has. */
export interface PointFoam {
  /** Each has two or three coordinates. */
  readonly points: readonly (readonly number[])[];
  /** A cell holds the places where the squared distance to its point, less its weight, is least. */
  readonly weights?: readonly number[];
  /** The side of the square or cube that repeats. The default is 1. */
  readonly period?: number;
}

/** A crystal of equal cells in space. */
export interface LatticeFoam {
  /** Kelvin's has 2 cells in its cube, and Weaire and Phelan's has 8. */
  readonly lattice: "kelvin" | "weaire-phelan";
  /** The number of those cubes along each axis. The default is 1. */
  readonly repeats?: number;
}

/** A periodic foam. The cells of a random one or a lattice have a mean volume of 1. */
export type FoamOptions = RandomFoam | PointFoam | LatticeFoam;
