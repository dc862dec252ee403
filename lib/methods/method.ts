import type { Quadrature } from "../compute/backend.ts";
import type { PairPass, PairSweep } from "../compute/pairs/pair_pass.ts";
import type { Scalar } from "../formula/graph.ts";
import type { GeometricKind } from "../mesh/mesh.ts";
import type { MethodInstance, MethodSignature } from "../model/declarations.ts";
import type { Neighbourhoods } from "../model/element_nodes.ts";
import type { Surface } from "../model/surface.ts";

/** What a method is given to lay itself out on a surface. */
export interface MethodScope {
  readonly surface: Surface;
  readonly instance: MethodInstance;
  /** Of the space. */
  readonly dimension: number;
  /**
   * Reads something that shapes a formula or a neighbourhood, such as a toggle or an exponent; when it changes, the
   * method is laid out again. The mesh's structure is always watched. A plain number in a formula is better a datum.
   */
  watch<Value>(read: () => Value): Value;
  /** The elements' own nodes. Patches that share the result are evaluated in one pass. */
  nodes(kind: GeometricKind, elements: Int32Array): Neighbourhoods;
}

/** Some elements that share one formula. An element may be in several patches, or rows, whose values add. */
export interface Patch {
  readonly neighbourhoods: Neighbourhoods;
  readonly quadrature?: Quadrature;
  /** Tells apart the formulas of one instance that have the same width. */
  readonly variant?: string;
  /**
   * Records one row's value. The inputs are the coordinates of the row's vertices in order, already unwrapped; with a
   * quadrature, they are a point's position and then its tangents.
   */
  value(): Scalar;
  /** For a method whose force is not that of its value: a formula whose gradient is taken in its place. */
  potential?(): Scalar;
  /** For a method with a modified Hessian: a formula whose second derivatives are taken in its place. */
  curvature?(): Scalar;
}

/**
 * A sum that does not fall apart into small neighbourhoods, such as one over all pairs. It reads the positions in the
 * mesh, which are current whenever it is called. `weight` multiplies an element's value.
 */
export interface CoupledSum {
  value(): number;
  /** By vertex id. The next call may overwrite it. */
  gradient(): Float64Array;
  /** A square matrix over the coordinates of all vertex ids. Where there is none, differences of the gradient serve. */
  hessian?(): Float64Array | undefined;
  valueOn(element: number): number;
}

/** What a coupled sum is given beside the usual scope. */
export interface CoupledScope extends MethodScope {
  /** The sweep lasts as long as the sum, unless it is disposed of sooner. */
  preparePairs(pass: PairPass): PairSweep;
  /** Whether single precision will not do at present. */
  isExact(): boolean;
  /** An element's modulus, times its orientation if the method has one. */
  weight(element: number): number;
}

/** A named method. It has either `patches` or `coupled`. */
export interface Method extends MethodSignature {
  readonly help: string;
  /** Other names for it. */
  readonly synonyms?: readonly string[];
  /** Vertices are points of a material, as in an elastic sheet: `relax` slides them, and leaves the mesh alone. */
  readonly isMaterial?: boolean;
  /** Defines the variables and attributes that the method reads, once an instance has been declared. */
  prepare?(surface: Surface, instance: MethodInstance): void;
  /** For a law of motion: changes the velocities of some vertices, in an array by vertex id, before each step. */
  steer?(surface: Surface, vertices: Int32Array, modulus: number, velocity: Float64Array): void;
  patches?(scope: MethodScope, elements: Int32Array): Patch[];
  coupled?(scope: CoupledScope, elements: Int32Array): CoupledSum;
}
