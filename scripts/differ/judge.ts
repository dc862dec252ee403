/** Decides whether the two programs disagree on a script, whose fault that is, and which statements matter. */
import { firstDifference } from "./compare.ts";
import { knownDifference } from "./known_differences.ts";
import { type Run, runEvolver, runLamella } from "./runners.ts";
import type { Subject } from "./subject.ts";

/** Only `disagreement` and `fault` count against Lamella. */
export type Verdict =
  | "agreement"
  | "disagreement"
  | "fault"
  | "Evolver refuses"
  | "Evolver misses its constraints"
  | "Evolver crashes"
  | "Evolver hangs"
  | "depends on rounding"
  | `known: ${string}`;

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
/** No sample has an energy near 10⁵ unless its steps have run away. */
const BLOWN_UP = /nan|inf|energy -?(\d{6}|\S+e\+)/i;
const TOLERANCE = 1e-6;
const WITNESS_TOLERANCE = 1e-9;
/** Moves the surface by little more than rounding, which breaks exact ties in another way. */
const nudge = (seed: number): string =>
  `set vertex x x + 1e-13*sin(${seed}*id) where not fixed; set vertex y y + 1e-13*cos(${seed}*id) where not fixed`;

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
    if (BLOWN_UP.test(theirs.state)) return found("Evolver crashes");
    if (ourError && !theirError) return found("disagreement", ["goes on", ourError]);
    const lines = firstDifference(theirs.state, ours.state, tolerance) ??
      (theirError ? undefined : firstDifference(theirs.printed, ours.printed, tolerance));
    if (theirError && (lines || !ourError)) return found("Evolver refuses", [theirError, ourError ?? "goes on"]);
    if (lines) {
      const hasMissed = reference.outcomes.slice(0, step + 1).some(({ errors }) => NOT_CONVERGED.test(errors));
      return found(hasMissed ? "Evolver misses its constraints" : "disagreement", lines);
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

/** Whether a nudge to the surface makes Evolver part from itself. */
function isUnstable(path: string, script: readonly string[]): boolean {
  const [plain, ...nudged] = ["recalc", nudge(1), nudge(2), nudge(5)].map((first) =>
    runEvolver(REFERENCE, path, [first, ...script])
  );
  return nudged.some((run) => compareRuns(["", ...script], plain, run, TOLERANCE).verdict === "disagreement");
}

/** Shrinks a finding, and gives a disagreement another verdict if it has a known cause. */
export function explain(subject: Subject, long: Finding): Finding {
  const { path } = subject;
  const finding = shrink(path, long);
  const { verdict, script, lines } = finding;
  if (verdict !== "disagreement" || !lines) return finding;
  const agreeOn = (other: readonly string[]): boolean => judge(path, other).verdict === "agreement";
  const known = knownDifference({ subject, script, lines, agreeOn });
  if (known) return { ...finding, verdict: `known: ${known}` };
  return isUnstable(path, script) ? { ...finding, verdict: "depends on rounding" } : finding;
}
