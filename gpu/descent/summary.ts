/** A few sums over a whole array: many threads each add up a share, and the thread that decides adds up the shares. */
import { repeat } from "../../lib/base/repeat.ts";
import type { DeviceArray, ProgramBuilder } from "../program_builder.ts";

export interface Summary {
  /** For the deciding thread to read, as `shares`. */
  readonly shares: DeviceArray;
  /** Its statements that define the sums under their names. */
  readonly totals: string;
}

/** `terms` has a formula in `at` for each sum, which runs over the entries of the first array in `reads`. */
export function summarise(
  builder: ProgramBuilder,
  reads: Record<string, DeviceArray>,
  terms: Record<string, string>,
): Summary {
  const names = Object.keys(terms);
  const span = names.length;
  const [[over, { length }]] = Object.entries(reads);
  const shares = builder.scratch(span * Math.ceil(Math.sqrt(length || 1)));
  const zeros = repeat(span, (i) => `var ${names[i]} = real(0.0);`);
  const code = `${zeros}
for (var at = item; at < arrayLength(&${over}); at += arrayLength(&shares) / ${span}u) {
${repeat(span, (i) => `${names[i]} += ${terms[names[i]]};`)}
}
${repeat(span, (i) => `shares[item * ${span}u + ${i}u] = ${names[i]};`)}`;
  if (length > 0) builder.dispatch({ reads, writes: { shares }, over: "shares", span, code });
  const totals = `${zeros}
for (var at = 0u; at < arrayLength(&shares); at += ${span}u) {
${repeat(span, (i) => `${names[i]} += shares[at + ${i}u];`)}
}`;
  return { shares, totals };
}
