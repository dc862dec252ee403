import type { Surface } from "../surface.ts";
import type { Symmetry } from "../symmetry.ts";

/** How the elements of a group multiply and act. */
export interface GroupLaw extends Pick<Symmetry, "compose" | "inverse" | "matrix"> {
  /** The present values of the variables that the matrices depend on. It throws if they are unfit. */
  parameters?(): readonly number[];
}

/** A group that `symmetry_group` can name. */
export interface GroupDefinition {
  readonly name: string;
  /** The fewest and the most dimensions of a space that it acts on. */
  readonly dimensions: readonly [least: number, most?: number];
  law(surface: Surface): GroupLaw;
}

/** A symmetry that keeps its matrices until their parameters change. */
export class Group implements Symmetry {
  readonly #law: GroupLaw;
  readonly #matrices = new Map<number, Float64Array>();
  #parameters: readonly number[] = [];

  constructor(readonly name: string, law: GroupLaw) {
    this.#law = law;
    this.refresh();
  }

  compose(first: number, second: number): number {
    return this.#law.compose(first, second);
  }

  inverse(wrap: number): number {
    return this.#law.inverse(wrap);
  }

  matrix(wrap: number): Float64Array {
    let matrix = this.#matrices.get(wrap);
    if (!matrix) this.#matrices.set(wrap, matrix = this.#law.matrix(wrap));
    return matrix;
  }

  refresh(): void {
    const parameters = this.#law.parameters?.() ?? [];
    if (parameters.some((value, i) => value !== this.#parameters[i])) this.#matrices.clear();
    this.#parameters = parameters;
  }
}

/** The remainder from 0 up to `modulus`. */
export function residue(value: number, modulus: number): number {
  return (value % modulus + modulus) % modulus;
}
