/** Numbers as a dump writes them. */
import { formatExact, formatFixed, formatGeneral } from "../../base/c_format.ts";
import { EXACT } from "./byte_writer.ts";

/** The nearest number that the language can write. It has no literal for infinity and none for NaN. */
export function nearestFinite(value: number): number {
  return Number.isFinite(value) ? value : Math.sign(value) * Number.MAX_VALUE || 0;
}

export function formatFinite(value: number): string {
  return formatExact(nearestFinite(value));
}

/** `%18.15f` or the like where that reads back as the same number, and otherwise exactly. */
export function formatPadded(value: number, width: number, decimals: number): string {
  const text = formatFixed(value, decimals);
  return (Number(text) === value ? text : formatFinite(value)).padStart(width);
}

/** `%2.15g`, or exactly. */
export function formatReal(value: number, precision: number = EXACT): string {
  return (precision === EXACT ? formatFinite(value) : formatGeneral(value, precision)).padStart(2);
}
