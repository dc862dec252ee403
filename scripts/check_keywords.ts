/**
 * Checks every keyword in Evolver's help file against Lamella's word tables. Each must be built, or be named in
 * docs/compatibility.md. The headings of the help file also hold topics and the names of ordinary
 * variables, so Evolver itself is asked which of them are keywords.
 *
 *     deno run -A scripts/check_keywords.ts path/to/evhelp.txt [evolver-program]
 */
import { WordIndex } from "../lib/commands/dictionary.ts";
import { WORD_TABLES } from "../lib/commands/word_tables.ts";
import { findMethod } from "../lib/methods/catalog.ts";
import { CONSTANTS, ELEMENT_TYPE_NAMES } from "../lib/syntax/vocabulary.ts";

/** Where a keyword stands. */
export type Standing = "built" | "documented" | "missing";

const HEADING = /^<-+ *(\w+) *-+>/gm;
const COMPATIBILITY_URL = new URL("../docs/compatibility.md", import.meta.url);
const words = new WordIndex(WORD_TABLES);

/** The headings of the help file that are one word. Only a single letter keeps its case. */
export function headingsOf(helpText: string): string[] {
  return [
    ...new Set(Array.from(helpText.matchAll(HEADING), ([, word]) => word.length > 1 ? word.toLowerCase() : word)),
  ];
}

/** `compatibility` is the text of the page of differences. */
export function standingOf(word: string, compatibility: string): Standing {
  const entries = words.entries(word);
  if (entries.length > 0 || CONSTANTS.has(word) || ELEMENT_TYPE_NAMES.has(word) || findMethod(word)) return "built";
  return compatibility.includes(`\`${word}\``) ? "documented" : "missing";
}

/** Those of the words that a newly started Evolver says are defined. */
function keywordsAmong(candidates: readonly string[], program: string): string[] {
  const folder = Deno.makeTempDirSync();
  try {
    const questions = candidates.map((word) => `if is_defined("${word}") then printf "\\n@${word}\\n"\n`);
    Deno.writeTextFileSync(`${folder}/ask.fe`, `vertices\n1 0 0 0\nread\nquiet on\n${questions.join("")}quit 0\n`);
    const { stdout } = new Deno.Command(program, { args: ["ask.fe"], cwd: folder, env: { HOME: folder } }).outputSync();
    return Array.from(new TextDecoder().decode(stdout).matchAll(/^@(\w+)$/gm), ([, word]) => word);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

if (import.meta.main) {
  const [helpFile, program = "evolver-nox-d"] = Deno.args;
  if (!helpFile) {
    console.error("Usage: deno run -A scripts/check_keywords.ts path/to/evhelp.txt [evolver-program]");
    Deno.exit(2);
  }
  const headings = headingsOf(new TextDecoder("latin1").decode(Deno.readFileSync(helpFile)));
  const keywords = new Set([...keywordsAmong(headings, program), ...headings.filter((word) => findMethod(word))]);
  const compatibility = Deno.readTextFileSync(COMPATIBILITY_URL);
  const groups = Map.groupBy(keywords, (word) => standingOf(word, compatibility));
  for (const [standing, members] of groups) {
    console.log(`${standing}: ${members.length}${standing === "built" ? "" : `\n  ${members.join(" ")}`}`);
  }
  Deno.exit(groups.has("missing") ? 1 : 0);
}
