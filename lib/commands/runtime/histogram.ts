import { sprintf } from "../../base/c_format.ts";
import type { Output } from "./output.ts";

const BIN_COUNT = 21;

function binLines(values: readonly number[], logarithmic: boolean): string {
  const [scale, unscale] = logarithmic ? [Math.log, Math.exp] : [Number, Number];
  const low = scale(values.reduce((least, value) => Math.min(least, value)));
  const high = scale(values.reduce((most, value) => Math.max(most, value)));
  // Evolver keeps one bin of a logarithmic histogram for the values that are not positive.
  const binCount = BIN_COUNT - Number(logarithmic);
  const bins = new Array<number>(high > low ? binCount : 1).fill(0);
  const width = (high - low) / bins.length;
  for (const value of values) bins[Math.min(Math.floor((scale(value) - low) / width) || 0, bins.length - 1)]++;
  const edge = (bin: number): number => unscale(low + bin * width);
  return bins.map((count, bin) => sprintf("%10.5g - %10.5g     %d\n", edge(bin), edge(bin + 1), count)).join("");
}

/** Prints how many values fall in each of equal bins, or of bins of equal ratio. */
export function printHistogram(output: Output, values: readonly number[], logarithmic: boolean): void {
  const finite = values.filter(Number.isFinite);
  const binned = logarithmic ? finite.filter((value) => value > 0) : finite;
  if (values.length === 0) output.write("No qualifying values.\n");
  if (binned.length < finite.length) output.write(`          <= 0.0           ${finite.length - binned.length}\n`);
  if (binned.length > 0) output.write(binLines(binned, logarithmic));
  if (finite.length < values.length) output.write(`          not finite       ${values.length - finite.length}\n`);
}
