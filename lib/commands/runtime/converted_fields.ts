/** What scripts can do with the quantities that `convert_to_quantities` names. */
import { LamellaError } from "../../base/errors.ts";
import type { ConvertedQuantity } from "../../solve/evaluation/converted_quantities.ts";
import type { Access, Engine } from "../engine.ts";
import type { Fields } from "./fields.ts";

/** The converted quantity with this lower-case name. */
export function convertedNamed({ solver }: Engine, name: string): ConvertedQuantity {
  const quantity = solver.convertedQuantities.find(name);
  if (!quantity) throw new LamellaError(`The surface has no built-in energy or volume named ${name}.`);
  return quantity;
}

/** A number that belongs to the body whose volume the quantity is. */
function ofBody(column: "target" | "volconst"): Access<ConvertedQuantity> {
  return {
    get: (_, quantity) => quantity[column],
    set(engine, { name, body }, _offset, value): void {
      if (body === 0) throw new LamellaError(`${name} is not a body's volume, so it has no ${column} to set.`);
      engine.surface.mesh.bodies[column][body] = value;
    },
  };
}

type Entry = [string, Access<ConvertedQuantity>];

/** As in `body_1_vol.target`. */
export const CONVERTED_FIELDS: Fields<ConvertedQuantity> = new Map([
  ...(["value", "pressure", "modulus"] as const).map((key): Entry => [key, { get: (_, quantity) => quantity[key] }]),
  ...(["target", "volconst"] as const).map((column): Entry => [column, ofBody(column)]),
  ...["energy", "fixed", "conserved", "info_only"].map((role): Entry => [role, {
    get: (_, quantity) => Number(quantity.role === role),
  }]),
]);
