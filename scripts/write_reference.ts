/** `deno task reference`: writes docs/reference from the tables in which every word is declared. */
import type { LanguageWord } from "../lib/commands/engine.ts";
import { WordIndex } from "../lib/commands/dictionary.ts";
import { WORD_TABLES } from "../lib/commands/word_tables.ts";
import { DATAFILE_WORDS, kindOf } from "../lib/commands/words/help.ts";
import { METHODS } from "../lib/methods/catalog.ts";

export const REFERENCE_FOLDER: URL = new URL("../docs/reference/", import.meta.url);

interface Entry {
  readonly name: string;
  readonly synonyms?: readonly string[];
  readonly help: string;
  /** Short facts that follow the name. */
  readonly notes: readonly string[];
}

interface Page {
  readonly title: string;
  readonly about: string;
  readonly entries: readonly Entry[];
}

function notesOn(word: LanguageWord): string[] {
  const isReadOnly = (word.kind === "variable" || word.kind === "array") && !word.set;
  return [
    word.kind === "attribute" && `of ${Object.keys(word.of).join(", ")}`,
    (word.kind === "elements" || word.kind === "selection") && `takes a generator of ${word.kinds.join(", ")}`,
    word.kind === "array" && "array",
    word.kind === "variable" && word.type === "string" && "string",
    isReadOnly && "read-only",
    word.added === true && "new in Lamella",
  ].filter((note) => typeof note === "string");
}

function pages(): Page[] {
  const words = new WordIndex(WORD_TABLES).all.filter((word) => !DATAFILE_WORDS.includes(word));
  const ofKind = (kind: string): Entry[] =>
    words.filter((word) => kindOf(word) === kind)
      .map((word) => ({ ...word, notes: notesOn(word) }));
  return [
    { title: "Commands", about: "What can be typed at the prompt", entries: ofKind("command") },
    { title: "Toggles", about: "Switches that take `on` or `off`, and read as 1 or 0", entries: ofKind("toggle") },
    { title: "Variables", about: "Built-in values, set with `:=` unless read-only", entries: ofKind("variable") },
    { title: "Attributes", about: "Values of vertices, edges, facets and bodies", entries: ofKind("attribute") },
    { title: "Functions", about: "What an expression can call", entries: ofKind("function") },
    { title: "Keywords", about: "The words of the grammar", entries: ofKind("keyword") },
    {
      title: "Datafile keywords",
      about: "The settings of a datafile's top section",
      entries: DATAFILE_WORDS.map((word) => ({ ...word, notes: [] })),
    },
    {
      title: "Methods",
      about: "What a named quantity can measure",
      entries: METHODS.map((method) => ({ ...method, notes: [`on each ${method.element}`] })),
    },
  ];
}

function fileNameOf({ title }: Page): string {
  return `${title.toLowerCase().replaceAll(" ", "-")}.md`;
}

/** Help is plain text, in which `*`, `<` and the like stand for themselves. */
function escaped(text: string): string {
  return text.replace(/[\\*<>[\]`|~&]|(?<![a-z\d])_|_(?![a-z\d])/gi, "\\$&");
}

function lineOf({ name, synonyms = [], help, notes }: Entry): string {
  const names = [name, ...synonyms].map((each) => `\`${each}\``).join(", ");
  return `- ${names}${notes.length > 0 ? ` (${notes.join("; ")})` : ""}: ${escaped(help)}\n`;
}

function textOf({ title, about, entries }: Page): string {
  const sorted = entries.toSorted((first, second) => first.name.localeCompare(second.name, "en"));
  return `# ${title}\n\n${about}.\n\n${sorted.map(lineOf).join("")}`;
}

/** The text of each file of the reference, by its name. */
export function referenceFiles(): Map<string, string> {
  const all = pages();
  const index = "# Reference\n\nEvery word of the language, with the text that `help word` prints. " +
    "`deno task reference` writes these pages from the word tables.\n\n" +
    all.map((page) => `- [${page.title}](${fileNameOf(page)}): ${page.about}.\n`).join("");
  return new Map([["README.md", index], ...all.map((page) => [fileNameOf(page), textOf(page)] as const)]);
}

if (import.meta.main) {
  Deno.mkdirSync(REFERENCE_FOLDER, { recursive: true });
  for (const [name, text] of referenceFiles()) Deno.writeTextFileSync(new URL(name, REFERENCE_FOLDER), text);
}
