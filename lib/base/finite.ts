/** Keeps numbers that would spoil a surface out of it. Scripts' own variables can hold any number. */
import { LamellaError } from "./errors.ts";
import { MAX_COORDINATE } from "./limits.ts";

/** The value, unless it is infinite or NaN. */
export function finite(value: number): number {
  if (Number.isFinite(value)) return value;
  throw new LamellaError(`A finite number is needed here, not ${value}.`);
}

export function isCoordinate(value: number): boolean {
  return Math.abs(value) <= MAX_COORDINATE;
}

/** Whether `count` values from `start` on are all coordinates. */
export function areCoordinates(values: ArrayLike<number>, start: number, count: number): boolean {
  for (let i = start; i < start + count; i++) {
    if (!isCoordinate(values[i])) return false;
  }
  return true;
}

/** Why a value is no coordinate. */
export function coordinateProblem(value: number): string {
  return `A coordinate must be a number of size at most ${MAX_COORDINATE}, not ${value}.`;
}

/** The value, unless it is NaN or too large for a coordinate. */
export function coordinate(value: number): number {
  if (isCoordinate(value)) return value;
  throw new LamellaError(coordinateProblem(value));
}
