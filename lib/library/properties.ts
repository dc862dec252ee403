/** Parameters, bodies and quantities as objects whose properties read and write the live surface. */
import { LamellaError } from "../base/errors.ts";
import { Flag } from "../mesh/flags.ts";
import type { QuantityRole } from "../model/declarations.ts";
import type { Surface } from "../model/surface.ts";

/** A body of the surface. Assigning a property recalculates. */
export interface Body {
  readonly id: number;
  readonly volume: number;
  /** The volume to keep; undefined if it is free. */
  target: number | undefined;
  /** That of a fixed volume, as of the last step. Assigning it prescribes the pressure, and frees the volume. */
  pressure: number;
  density: number;
}

/** A named quantity. Assigning a property recalculates. */
export interface Quantity {
  readonly value: number;
  /** The Lagrange multiplier of a fixed quantity, as of the last step. */
  readonly pressure: number;
  readonly role: QuantityRole;
  modulus: number;
  target: number;
}

/** Runs commands and then recalculates. */
export type Change = (commands: string) => void;

function literal(value: number): string {
  if (!Number.isFinite(value)) throw new LamellaError(`${value} is not a finite number.`);
  return `(${value})`;
}

export function bodyOf({ mesh: { bodies } }: Surface, id: number, change: Change): Body {
  return {
    id,
    get volume(): number {
      return bodies.volume[id];
    },
    get target(): number | undefined {
      return bodies.hasFlag(id, Flag.FIXED) ? bodies.target[id] : undefined;
    },
    set target(volume: number | undefined) {
      change(
        volume === undefined
          ? `unset body[${id}] target`
          : `unset body[${id}] pressure; set body[${id}] target ${literal(volume)}`,
      );
    },
    get pressure(): number {
      return bodies.pressure[id];
    },
    set pressure(pressure: number) {
      change(`unset body[${id}] target; set body[${id}] pressure ${literal(pressure)}`);
    },
    get density(): number {
      return bodies.density[id];
    },
    set density(density: number) {
      change(`set body[${id}] density ${literal(density)}`);
    },
  };
}

export function quantitiesOf({ declaredQuantities }: Surface, change: Change): Record<string, Quantity> {
  return Object.fromEntries(declaredQuantities.map((quantity): [string, Quantity] => [quantity.name, {
    get value(): number {
      return quantity.value;
    },
    get pressure(): number {
      return quantity.pressure;
    },
    get role(): QuantityRole {
      return quantity.role;
    },
    get modulus(): number {
      return quantity.modulus;
    },
    set modulus(modulus: number) {
      change(`${quantity.name}.modulus := ${literal(modulus)}`);
    },
    get target(): number {
      return quantity.target;
    },
    set target(target: number) {
      change(`${quantity.name}.target := ${literal(target)}`);
    },
  }]));
}

/** The object takes no new property, so that a misspelt name is an error. */
export function parametersOf({ variables }: Surface, change: Change): Record<string, number> {
  const parameters: Record<string, number> = {};
  for (const variable of variables.values()) {
    Object.defineProperty(parameters, variable.name, {
      enumerable: true,
      get: () => variable.value,
      set: (value: number) => change(`${variable.name} := ${literal(value)}`),
    });
  }
  return Object.preventExtensions(parameters);
}
