/** What can follow the dot after the name of a quantity, a method instance or a variable. */
import type { MethodInstance, Quantity, QuantityRole } from "../../model/declarations.ts";
import type { Variable } from "../../model/variable.ts";
import type { Access, Engine } from "../engine.ts";
import { requireValues } from "./quantity_values.ts";

/** Fields by name. */
export type Fields<Owner> = ReadonlyMap<string, Access<Owner>>;

function readOnly<Key extends string>(key: Key): Access<Record<Key, number>> {
  return { get: (_, owner) => owner[key] };
}

/** As in Evolver, a change shows in the totals only after the next recalculation or step. */
function writable<Key extends string>(key: Key): Access<Record<Key, number>> {
  return { ...readOnly(key), set: (_, owner, _offset, value) => void (owner[key] = value) };
}

const MODULUS: Access<{ modulus: number }> = {
  ...readOnly("modulus"),
  set(engine, owner, _offset, modulus): void {
    owner.modulus = modulus;
    engine.hasStaleValues = true;
  },
};

function quantityValue(engine: Engine, quantity: Quantity): number {
  if (quantity.role === "info_only") requireValues(engine, quantity.instances);
  return quantity.value;
}

function instanceValue(engine: Engine, instance: MethodInstance): number {
  requireValues(engine, [instance]);
  return instance.value;
}

function role(name: QuantityRole): [string, Access<Quantity>] {
  return [name, {
    isFlag: true,
    get: (_, quantity) => Number(quantity.role === name),
    set: (_, quantity) => void (quantity.role = name),
  }];
}

/** As in `rim.target`. */
export const QUANTITY_FIELDS: Fields<Quantity> = new Map<string, Access<Quantity>>([
  ["value", { get: quantityValue }],
  ["pressure", readOnly("pressure")],
  ["lagrange_multiplier", readOnly("pressure")],
  ["modulus", MODULUS],
  ["target", writable("target")],
  ["volconst", writable("volconst")],
  ["tolerance", writable("tolerance")],
  ...(["energy", "fixed", "conserved", "info_only"] as const).map(role),
]);

/** As in `part.modulus`. */
export const INSTANCE_FIELDS: Fields<MethodInstance> = new Map<string, Access<MethodInstance>>([
  ["value", { get: instanceValue }],
  ["modulus", MODULUS],
]);

/** As in `height.pdelta`. */
export const VARIABLE_FIELDS: Fields<Variable> = new Map<string, Access<Variable>>([
  ["value", readOnly("value")],
  ["pdelta", writable("delta")],
  ["pscale", writable("scale")],
  ["p_force", readOnly("force")],
  // Evolver reports it in units of pscale, and with the sign of the gradient.
  ["p_velocity", { get: (_, { velocity, scale }) => 0 - velocity / scale }],
  ["no_dump", { get: (_, variable) => Number(variable.noDump) }],
]);
