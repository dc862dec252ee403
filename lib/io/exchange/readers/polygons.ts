import { isCoordinate } from "../../../base/finite.ts";

/** What a mesh file lists. */
export class Polygons {
  /** Three for each point. */
  readonly coordinates: number[] = [];
  /** The points of every polygon, one polygon after another, counted from 0. */
  readonly corners: number[] = [];
  /** Two corners make a line. */
  readonly sizes: number[] = [];

  get pointCount(): number {
    return this.coordinates.length / 3;
  }

  add(corners: readonly number[]): void {
    for (const corner of corners) this.corners.push(corner);
    this.sizes.push(corners.length);
  }
}

/** Somewhere to take numbers from, in text or in binary, which knows its place for errors. */
export interface NumberSource {
  /** `what` names it in an error, as in "a coordinate". Only a binary file needs the type. */
  number(what: string, type: NumberType): number;
  /** In text a record is one line, and whatever `read` leaves of it is passed over. */
  record(read: () => void): void;
  /** Checks that nothing is left after all that the header announced. */
  finish(): void;
  error(cause: string): Error;
}

export type NumberType = "Int8" | "Uint8" | "Int16" | "Uint16" | "Int32" | "Uint32" | "Float32" | "Float64";

export function readCoordinate(source: NumberSource, type: NumberType): number {
  const value = source.number("a coordinate", type);
  if (!isCoordinate(value)) throw source.error(`A coordinate is ${value}.`);
  return value;
}

/** A whole number that is not negative. */
export function readCount(source: NumberSource, what: string, type: NumberType): number {
  const count = source.number(what, type);
  if (!Number.isInteger(count) || count < 0) throw source.error(`Expected ${what}, and found ${count}.`);
  return count;
}

/** The index of one of `count` points. */
export function readIndex(source: NumberSource, count: number, type: NumberType): number {
  const index = readCount(source, "the index of a vertex", type);
  if (index >= count) throw source.error(`There is no vertex ${index}: the file has ${count}, counted from 0.`);
  return index;
}
