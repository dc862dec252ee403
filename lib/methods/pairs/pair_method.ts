import type { Surface } from "../../model/surface.ts";
import { provideParameter, watchedVariable } from "../element_data.ts";
import type { CoupledScope, CoupledSum, Method, MethodScope } from "../method.ts";
import { insistOn, methodError, type Requirements } from "../requirements.ts";

const DEFAULT_POWERS = { knot_power: 2, surface_knot_power: 4, surface_cos_power: 1, carter_power: 6 };

/** A variable that holds an exponent of a pair method. */
export type Power = keyof typeof DEFAULT_POWERS;

/** The present value of an exponent. The method is laid out again when it changes. */
export function powerOf(scope: MethodScope, name: Power = "knot_power"): number {
  return watchedVariable(scope, name, DEFAULT_POWERS[name]);
}

/** A `prepare` that gives a surface these exponents as parameters. */
export function providing(powers: readonly Power[]): (surface: Surface) => void {
  return (surface) => powers.forEach((name) => provideParameter(surface, name, DEFAULT_POWERS[name]));
}

/** Lays out the sum of an instance that is on the elements `members`. */
export type SumMaker = (scope: CoupledScope, members: Int32Array) => CoupledSum;

interface PairMethod extends Omit<Method, "patches" | "coupled" | "prepare"> {
  readonly powers?: readonly Power[];
  readonly needs?: Requirements;
  readonly sum: SumMaker;
}

/** A method on pairs of straight elements. In a torus, distances are between the coordinates as they stand. */
export function pairMethod({ powers = [], needs, sum, ...signature }: PairMethod): Method {
  return {
    ...signature,
    prepare: providing(powers),
    coupled(scope: CoupledScope, members: Int32Array): CoupledSum {
      const { symmetry, torus } = scope.surface;
      insistOn(scope, { representations: ["string", "soapfilm"], highestOrder: 1, ...needs });
      if (symmetry && !torus) throw methodError(scope, "does not work with a symmetry group");
      return sum(scope, members);
    },
  };
}
