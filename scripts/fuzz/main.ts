/**
 * Feeds Lamella damaged datafiles, commands and mesh files, and saves a shrunken example of each thing that goes wrong.
 *
 *     deno task fuzz [--minutes 1] [--seed 1] [--out folder] [folders of more seeds...]
 */
import { parseArgs } from "@std/cli/parse-args";
import { Dice } from "../dice.ts";
import { gatherCorpus } from "./corpus.ts";
import { bytesOfText, fileNameOf, type Finding, type Input } from "./input.ts";
import { makeInput } from "./mutations.ts";
import { shrink } from "./shrink.ts";
import { HANG, Watchdog } from "./watchdog.ts";

const SECONDS_TO_SHRINK = 3;

function save(folder: string, input: Input, { signature, detail }: Finding): void {
  Deno.mkdirSync(folder, { recursive: true });
  Deno.writeFileSync(`${folder}/${fileNameOf(input)}`, bytesOfText(input.file));
  Deno.writeTextFileSync(`${folder}/commands`, input.commands);
  Deno.writeTextFileSync(`${folder}/finding`, `${signature}\n${detail}\n`);
  console.log(`${folder}: ${signature}`);
}

function tally(counts: Map<string, number>, key: string): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

const options = parseArgs(Deno.args, { string: ["out"], default: { minutes: 1, seed: 1 } });
const out: string = options.out ?? Deno.makeTempDirSync({ prefix: "lamella-fuzz-" });
const corpus = gatherCorpus(options._.map(String));
const dice = new Dice(Number(options.seed));
const watchdog = new Watchdog();
const [inputs, findings] = [new Map<string, number>(), new Map<string, number>()];
const deadline = performance.now() + 60_000 * Number(options.minutes);

for (let number = 1; performance.now() < deadline; number++) {
  const input = makeInput(corpus, dice);
  const finding = await watchdog.run(input);
  tally(inputs, input.target);
  if (!finding) continue;
  const { signature } = finding;
  const failsAlike = async (smaller: Input): Promise<boolean> => (await watchdog.run(smaller))?.signature === signature;
  // Hangs cannot be told apart, and take too long to shrink, so each is kept as it is.
  if (signature === HANG) save(`${out}/${number}`, input, finding);
  else if (!findings.has(signature)) {
    save(`${out}/${number}`, await shrink(input, failsAlike, SECONDS_TO_SHRINK), finding);
  }
  tally(findings, signature);
}
watchdog.close();

console.log(`Inputs: ${[...inputs].map(([target, count]) => `${count} ${target}`).join(", ")}.`);
console.log(`Distinct findings: ${findings.size}.`);
for (const [signature, count] of findings) console.log(`${String(count).padStart(6)}  ${signature}`);
Deno.exit(findings.size > 0 ? 1 : 0);
