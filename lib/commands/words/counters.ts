/** The tallies that commands keep, and their report. */
import type { Engine, LanguageWord } from "../engine.ts";
import { command, counter, variable } from "../entries.ts";

/** Prints each tally that has grown since it was last reported. */
export function reportCounts({ words, counters, output }: Engine): void {
  if (!counters.hasUnreported) return;
  for (const word of words.all) {
    if (word.kind !== "variable" || !word.report) continue;
    const count = counters.unreported(word.name);
    if (count !== 0) output.message(`${word.report}: ${count}\n`);
  }
  counters.markAllReported();
}

/** The counters that belong to no mesh operation, and the commands on all counters. */
export const COUNTER_WORDS: readonly LanguageWord[] = [
  counter({ name: "fix_count", report: "Fixed", help: "How many elements the last fix commands fixed." }),
  counter({ name: "unfix_count", report: "Unfixed", help: "How many elements the last unfix commands freed." }),
  variable({
    name: "where_count",
    help: "How many elements met the last where condition. Each line at the prompt clears it.",
    get: ({ counters }) => counters.whereCount,
  }),
  command({
    name: "flush_counts",
    help: "Prints the counts of mesh operations now, and not at the end of the line.",
    run: reportCounts,
  }),
  command({
    name: "reset_counts",
    help: "Sets every count of mesh operations to 0.",
    run: ({ counters }) => counters.reset(),
  }),
];
