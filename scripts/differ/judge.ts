/** Decides whether the two programs disagree on a script, whose fault that is, and which statements matter. */
import { firstDifference } from "./compare.ts";
import { type Run, runEvolver, runLamella } from "./runners.ts";

/** Only `disagreement` and `fault` count against Lamella. */
export type Verdict =
  | "agreement"
  | "disagreement"
  | "fault"
  | "Evolver refuses"
  | "Evolver misses its constraints"
  | "Evolver crashes"
  | "Evolver hangs"
  | "depends on rounding";

export interface Finding {
  readonly verdict: Verdict;
  /** The statements that were compared. The verdict is about the last. */
  readonly script: readonly string[];
  /** What Evolver and Lamella said. */
  readonly lines?: readonly [string, string];
}

export const REFERENCE = "evolver-nox-d";
/** The same program in long doubles. Where it parts from the reference, no answer is the right one. */
export const WITNESS = "evolver-nox-ld";
const NOT_CONVERGED = /WARNING (?:1055|179[23])/;
const TOLERANCE = 1e-6;
const WITNESS_TOLERANCE = 1e-9;

function errorIn(errors: string): string | undefined {
  return /(?:SYNTAX )?ERROR \d+.*\n?.*/.exec(errors)?.[0].replace("\n", " ");
}

function compareRuns(script: readonly string[], reference: Run, other: Run, tolerance: number): Finding {
  for (let step = 0; step <= script.length; step++) {
    const found = (verdict: Verdict, lines?: Finding["lines"]): Finding => ({
      verdict,
      script: script.slice(0, step),
      lines,
    });
    const [theirs, ours] = [reference.outcomes[step], other.outcomes[step]];
    if (!theirs) return found(reference.cutShortBy === "hang" ? "Evolver hangs" : "Evolver crashes");
    if (!ours) return found("fault", ["goes on", other.cutShortBy ?? "stops"]);
    const [theirError, ourError] = [errorIn(theirs.errors), errorIn(ours.errors)];
    if (ourError?.includes("A fault in Lamella")) return found("fault", [theirError ?? "goes on", ourError]);
    if (/nan|inf/i.test(theirs.state)) return found("Evolver crashes");
    if (ourError && !theirError) return found("disagreement", ["goes on", ourError]);
    const lines = firstDifference(theirs.state, ours.state, tolerance) ??
      (theirError ? undefined : firstDifference(theirs.printed, ours.printed, tolerance));
    if (theirError && (lines || !ourError)) return found("Evolver refuses", [theirError, ourError ?? "goes on"]);
    if (lines) {
      return found(NOT_CONVERGED.test(theirs.errors) ? "Evolver misses its constraints" : "disagreement", lines);
    }
  }
  return { verdict: "agreement", script };
}

/** Runs a script in both programs, up to the first statement on which they differ. */
export function judge(path: string, script: readonly string[]): Finding {
  const reference = runEvolver(REFERENCE, path, script);
  const survived = script.slice(0, reference.outcomes.length - 1);
  const finding = compareRuns(script, reference, runLamella(path, survived), TOLERANCE);
  if (finding.verdict !== "disagreement") return finding;
  const lines = partingOf(reference, runEvolver(WITNESS, path, finding.script), finding.script.length);
  return lines ? { ...finding, verdict: "depends on rounding", lines } : finding;
}

/** Where the witness leaves the reference. It lays numbers out differently, and its steps print no area. */
function partingOf(reference: Run, witness: Run, last: number): Finding["lines"] {
  if (!witness.outcomes[last]) return ["goes on", "stops"];
  const numbersOf = ({ outcomes }: Run): string =>
    [...outcomes.slice(0, last + 1).map(({ state }) => state), outcomes[last].printed].join("\n")
      .replace(/[ \t]+/g, " ")
      .replace(/^ |(?:area|length): \S+ (?=energy)/gm, "");
  return firstDifference(numbersOf(reference), numbersOf(witness), WITNESS_TOLERANCE);
}

/** Drops runs of statements, long ones first, for as long as the verdict stays. */
export function shrink(path: string, finding: Finding): Finding {
  for (let length = finding.script.length >> 1; length > 0; length >>= 1) {
    for (let end = finding.script.length - 1; end > 0; end -= length) {
      const shorter = judge(path, finding.script.toSpliced(Math.max(0, end - length), Math.min(length, end)));
      if (shorter.verdict !== finding.verdict || shorter.script.at(-1) !== finding.script.at(-1)) continue;
      finding = shorter;
    }
  }
  return finding;
}
