/** The `check` command, and the counts that it leaves. */
import { checkMesh, type Fault, type FaultKind } from "../../../topology/check.ts";
import type { Engine, LanguageWord } from "../../engine.ts";
import { command, variable } from "../../entries.ts";

/** Evolver's numbers for the faults that it reports as warnings. */
const WARNING_CODES: Partial<Record<FaultKind, number>> = {
  "inconsistent bodies": 8745,
  "inconsistent wraps": 2000,
  "twin edges": 8744,
  "twin facets": 8473,
};
const MOST_FAULTS_SHOWN = 50;

class LastCheck {
  faults: readonly Fault[] = [];
}

function runCheck(engine: Engine): void {
  const faults = engine.stateOf(LastCheck).faults = checkMesh(engine.surface);
  for (const { kind, message } of faults.slice(0, MOST_FAULTS_SHOWN)) {
    const code = WARNING_CODES[kind];
    if (code) engine.reporter.warn(code, message);
    else engine.output.message(`${message}\n`);
  }
  if (faults.length > MOST_FAULTS_SHOWN) {
    engine.output.message(`There are ${faults.length - MOST_FAULTS_SHOWN} more.\n`);
  }
  engine.output.message("Checks completed.\n");
}

function faultCount(name: string, what: string, includes: (kind: FaultKind) => boolean): LanguageWord {
  return variable({
    name,
    help: `How many ${what} the last check found.`,
    get: (engine) => engine.stateOf(LastCheck).faults.filter(({ kind }) => includes(kind)).length,
  });
}

export const CHECKING_WORDS: readonly LanguageWord[] = [
  command({
    name: "C",
    synonyms: ["check"],
    help: "Reports broken links, bodies that do not close, wraps that do not cancel, loops and doubled elements.",
    repeats: true,
    run: runCheck,
  }),
  faultCount("check_count", "faults of all kinds", (kind) => kind !== "remark"),
  faultCount("bad_next_prev_count", "broken links", (kind) => kind === "broken link"),
  faultCount("bad_error_count", "faults that make the surface unsafe to evolve", (kind) => kind === "broken link"),
  faultCount(
    "inconsistent_bodies_count",
    "neighbouring facets with different bodies",
    (kind) => kind === "inconsistent bodies",
  ),
  faultCount("edge_loop_count", "edges from a vertex to itself", (kind) => kind === "loop"),
  faultCount("edges_same_vertices_count", "edges with the same ends as another", (kind) => kind === "twin edges"),
  faultCount("facets_same_vertices_count", "facets with the same corners as another", (kind) => kind === "twin facets"),
];
