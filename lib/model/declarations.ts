/** What the top of a datafile declares, as plain data. Numbers in it may be assigned at any time. */
import type { GeometricKind } from "../mesh/mesh.ts";
import type { UserFormula } from "./user_formula.ts";

/** What level-set constraints and parametric boundaries share. To change a formula, replace the whole object. */
export interface Wall {
  /** Named walls are given numbers too. */
  readonly id: number;
  readonly name?: string;
  readonly convex: boolean;
  readonly nonwall: boolean;
  /** 0 if none was given. */
  readonly contentRank: number;
  /** A vector field integrated along edges on the wall; in the string model, one value at each vertex on it. */
  readonly energy?: readonly UserFormula[];
  /** Likewise, added to the volumes of the adjacent bodies. */
  readonly content?: readonly UserFormula[];
}

export interface Constraint extends Wall {
  readonly formula: UserFormula;
  readonly sense: "equal" | "nonnegative" | "nonpositive";
  readonly global: boolean;
}

export interface Boundary extends Wall {
  readonly parameterCount: number;
  readonly coordinates: readonly UserFormula[];
}

/** What a declaration has to know about a named method. lib/methods holds the methods themselves. */
export interface MethodSignature {
  readonly name: string;
  readonly element: GeometricKind;
  /** Whether an element's orientation changes the sign. */
  readonly oriented?: boolean;
  /** The kind of integrand that each instance must give. */
  readonly integrand?: "scalar" | "vector" | "form" | "k_vector";
}

/** A method applied to some elements: all of its kind if `global`, else those that list its id. */
export class MethodInstance {
  modulus = 1;
  global = false;
  /** The name of an extra attribute that multiplies each element's value. */
  elementModulus: string | undefined;
  /** One formula for a scalar integrand, else the components. Replace the array to change it. */
  integrand: readonly UserFormula[] = [];
  parameter1: number | undefined;
  /** `k_form_order` or `k_vector_order`. */
  order = 0;
  ignoreFixed = false;
  ignoreConstraints = false;
  /** Declared inside a quantity, with a name that the user did not choose. */
  implicit = false;
  /** As of the last recalculation, `modulus` included. */
  value = 0;
  /** Why it has no value, if it only informs and its method does not suit the model. */
  obstacle: string | undefined;

  constructor(readonly id: number, readonly name: string, public method: MethodSignature) {}
}

export type QuantityRole = "energy" | "fixed" | "conserved" | "info_only";

/** modulus × (volconst + the sum of the instances, or `formula` of them). */
export class Quantity {
  instances: MethodInstance[] = [];
  /** For a function quantity. `instances` then lists those that it mentions. */
  formula: UserFormula | undefined;
  modulus = 1;
  volconst = 0;
  target = 0;
  /** Negative for `target_tolerance`. */
  tolerance = -1;
  /** The Lagrange multiplier. */
  pressure = 0;
  /** As of the last recalculation. */
  value = 0;
  /** Made by one of the older top-of-datafile keywords, and so left out of listings and dumps. */
  builtIn = false;

  constructor(readonly name: string, public role: QuantityRole) {}
}

/** The metric that lengths and areas are measured in. Volumes ignore it. */
export type Metric =
  | { readonly kind: "riemannian"; readonly components: readonly UserFormula[] }
  | { readonly kind: "conformal"; readonly factor: UserFormula }
  | { readonly kind: "klein" };

/** The shape whose support function gives a crystalline surface its energy. */
export interface WulffShape {
  /** A file's name, or "hemisphere" or "lens". */
  readonly name: string;
  /** Empty for the two built-in shapes. */
  readonly vectors: readonly (readonly number[])[];
}

/** Surface tensions between phases, from a phase file. */
export interface PhaseTable {
  readonly fileName: string;
  /** Symmetric, and indexed from phase 0. */
  readonly tensions: readonly (readonly number[])[];
}
