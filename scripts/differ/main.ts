/**
 * Runs random valid scripts in Lamella and in Evolver 2.70, and prints each disagreement, shrunk to a few statements.
 *
 *     deno task differ [--minutes 1] [--seed 1] [--scripts n] [--show verdict] [folders of more datafiles]
 */
import { parseArgs } from "@std/cli/parse-args";
import { fromFileUrl } from "@std/path";
import type { Finding, Verdict } from "./judge.ts";
import { scriptOf } from "./script.ts";
import { subjectsIn } from "./subject.ts";
import { WatchedJudge } from "./watched_judge.ts";

/** Findings are taken to be alike if their last statements start with the same words. */
function kindOf({ verdict, script }: Finding): string {
  const words = script.at(-1)?.replace(/^if edge_count.*?then|^g 2;/, "").match(/[a-z_]+/gi) ?? ["load"];
  return [verdict, ...words.slice(0, 2)].join(" ");
}

function show(seed: number, path: string, { verdict, script, lines }: Finding): void {
  console.log(`\nSeed ${seed}, ${verdict}: ${path}`);
  for (const statement of script) console.log(`    ${statement}`);
  if (lines) console.log(`  Evolver: ${lines[0]}\n  Lamella: ${lines[1]}`);
}

const options = parseArgs(Deno.args, { string: ["show"], default: { minutes: 1, seed: 1, scripts: Infinity } });
const subjects = [fromFileUrl(new URL("../../fe", import.meta.url)), ...options._.map(String)].flatMap(subjectsIn);
const shown = options.show ? [options.show] : ["disagreement", "fault"];
const isShown = ({ verdict }: Finding): boolean => shown.some((start) => verdict.startsWith(start));
const verdicts = new Map<Verdict, number>();
const seen = new Set<string>();
const watched = new WatchedJudge();
const start = performance.now();
const minutes = (): number => (performance.now() - start) / 60_000;
let [scripts, statements] = [0, 0];

for (; scripts < Number(options.scripts) && minutes() < Number(options.minutes); scripts++) {
  const seed = Number(options.seed) + scripts;
  const { subject, script } = scriptOf(seed, subjects);
  let finding = await watched.judge(subject.path, script);
  statements += finding.script.length;
  if (finding.verdict === "disagreement" || isShown(finding)) finding = await watched.explain(subject, finding);
  verdicts.set(finding.verdict, (verdicts.get(finding.verdict) ?? 0) + 1);
  const kind = `${kindOf(finding)} ${subject.path}`;
  if (isShown(finding) && !seen.has(kind)) show(seed, subject.path, finding);
  seen.add(kind);
}

console.log(`\n${minutes().toFixed(1)} minutes, ${scripts} scripts, ${statements} statements compared`);
for (const [verdict, count] of [...verdicts].sort()) console.log(`  ${verdict}: ${count}`);
Deno.exit(verdicts.has("disagreement") || verdicts.has("fault") ? 1 : 0);
