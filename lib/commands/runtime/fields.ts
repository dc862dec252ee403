/** What can follow the dot after the name of a quantity, a method instance or a variable. */
import type { MethodInstance, Quantity, QuantityRole } from "../../model/declarations.ts";
import type { Variable } from "../../model/variable.ts";
import type { Access } from "../engine.ts";

/** Fields by name. */
export type Fields<Owner> = ReadonlyMap<string, Access<Owner>>;

function readOnly<Key extends string>(key: Key): Access<Record<Key, number>> {
  return { get: (_, owner) => owner[key] };
}

function writable<Key extends string>(key: Key, recalculates: boolean): Access<Record<Key, number>> {
  return {
    ...readOnly(key),
    set(engine, owner, _, value): void {
      owner[key] = value;
      engine.needsRecalculation ||= recalculates;
    },
  };
}

function role(name: QuantityRole): [string, Access<Quantity>] {
  return [name, {
    isFlag: true,
    get: (_, quantity) => Number(quantity.role === name),
    set(engine, quantity): void {
      quantity.role = name;
      engine.needsRecalculation = true;
    },
  }];
}

/** As in `rim.target`. */
export const QUANTITY_FIELDS: Fields<Quantity> = new Map<string, Access<Quantity>>([
  ["value", readOnly("value")],
  ["pressure", readOnly("pressure")],
  ["lagrange_multiplier", readOnly("pressure")],
  ["modulus", writable("modulus", true)],
  ["target", writable("target", true)],
  ["volconst", writable("volconst", true)],
  ["tolerance", writable("tolerance", false)],
  ...(["energy", "fixed", "conserved", "info_only"] as const).map(role),
]);

/** As in `part.modulus`. */
export const INSTANCE_FIELDS: Fields<MethodInstance> = new Map<string, Access<MethodInstance>>([
  ["value", readOnly("value")],
  ["modulus", writable("modulus", true)],
]);

/** As in `height.pdelta`. */
export const VARIABLE_FIELDS: Fields<Variable> = new Map<string, Access<Variable>>([
  ["value", readOnly("value")],
  ["pdelta", writable("delta", false)],
  ["pscale", writable("scale", false)],
  ["p_force", readOnly("force")],
  // Evolver reports it in units of pscale, and with the sign of the gradient.
  ["p_velocity", { get: (_, { velocity, scale }) => 0 - velocity / scale }],
  ["no_dump", { get: (_, variable) => Number(variable.noDump) }],
]);
