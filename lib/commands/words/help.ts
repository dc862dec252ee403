/** `help`, which reads the word tables. */
import { didYouMean } from "../../base/suggestions.ts";
import { sizesText } from "../../io/dump/script_text.ts";
import { TOP_KEYWORDS } from "../../io/load/keywords/top_keywords.ts";
import { findMethod, METHODS } from "../../methods/catalog.ts";
import { printHeading } from "../../syntax/print_statement.ts";
import { canonicalName } from "../../syntax/vocabulary.ts";
import type { Engine, LanguageWord } from "../engine.ts";
import { command } from "../entries.ts";

const WIDTH = 79;
const INDENT = "  ";

const OVERVIEW = `Lamella moves a surface toward least energy. To begin with:

  g 10          take 10 steps downhill      r             refine the mesh
  u             even out the triangles      V             even out the vertices
  v             volumes and pressures       i             energy and settings
  print expr    show a value                list edges    show elements
  dump "file"   save everything             load "file"   start on another datafile
  read "file"   run a file of commands      quit 0        leave

"help word" explains a word of the language, or a name of your own. For every word
of one kind, try: help commands, toggles, variables, attributes or methods.
`;

const KIND_NAMES: Readonly<Record<LanguageWord["kind"], string>> = {
  command: "command",
  elements: "command",
  selection: "command",
  toggle: "toggle",
  variable: "variable",
  array: "variable",
  attribute: "attribute",
  keyword: "keyword",
};

/** What `help` and the reference pages call a word's kind. */
export function kindOf(word: LanguageWord): string {
  return word.kind === "command" && word.returns ? "function" : KIND_NAMES[word.kind];
}

function paragraph(text: string): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - INDENT.length - 1}}(?=\\s|$)|\\S+`, "g")) ?? [];
  return lines.map((line) => `${INDENT}${line}\n`).join("");
}

/** What the user's own declarations make of a name. */
function usersMeanings({ surface, symbols }: Engine, name: string): string[] {
  const symbol = symbols.named.get(name);
  const heading = symbol?.kind === "routine" ? symbol.routine.heading : undefined;
  const attributes = surface.mesh.tables.map(({ kind, attributes }) => {
    const attribute = attributes.get(name);
    return attribute && `extra ${kind} attribute, ${attribute.type}${sizesText(attribute.sizes)}`;
  });
  return [
    (surface.variable(name) || symbol?.kind === "number") && "variable",
    symbol?.kind === "string" && "string variable",
    symbol?.kind === "array" && `array, ${symbol.array.type}${sizesText(symbol.array.sizes)}`,
    symbol?.kind === "routine" && (heading ? printHeading(heading) : `command, which "print ${name}" shows`),
    surface.constraints.named(name) && "constraint",
    surface.boundaries.named(name) && "boundary",
    surface.quantities.has(name) && `${surface.quantities.get(name)?.role} quantity`,
    surface.instances.has(name) && `instance of the method ${surface.instances.get(name)?.method.name}`,
    ...attributes,
  ].filter((meaning) => typeof meaning === "string");
}

function namesOfKind({ words }: Engine, plural: string): string[] {
  const names = plural === "methods"
    ? METHODS.map(({ name }) => name)
    : words.all.filter((word) => `${kindOf(word)}s` === plural).map(({ name }) => name);
  return [...new Set(names)].sort();
}

function explain(engine: Engine, topic: string): string {
  const name = canonicalName(topic);
  const method = findMethod(name);
  const keyword = TOP_KEYWORDS.get(name);
  const listed = namesOfKind(engine, name);
  const entries = [
    ...usersMeanings(engine, name).map((meaning) => `${topic}: user-defined ${meaning}.\n`),
    ...engine.words.entries(name).filter(({ help }) => help !== keyword?.help).map((word) => {
      const synonyms = word.synonyms?.length ? `, also ${word.synonyms.join(", ")}` : "";
      return `${word.name}${synonyms} (${kindOf(word)})\n${paragraph(word.help)}`;
    }),
    ...keyword ? [`${keyword.names.join(", also ")} (in a datafile's top section)\n${paragraph(keyword.help)}`] : [],
    ...method ? [`${method.name} (method on each ${method.element})\n${paragraph(method.help)}`] : [],
    ...listed.length > 0 ? [`The ${name}:\n${paragraph(listed.join(", "))}`] : [],
  ];
  const known = [...new Set([...engine.words.all, ...METHODS].map((word) => word.name))];
  const related = name.length > 2 ? known.filter((other) => other !== name && other.includes(name)).sort() : [];
  if (entries.length === 0) entries.push(`There is no help for "${topic}".${didYouMean(name, known)}\n`);
  if (related.length > 0) entries.push(`Related:\n${paragraph(related.join(", "))}`);
  return entries.join("\n");
}

export const HELP_WORDS: readonly LanguageWord[] = [
  command({
    name: "help",
    help: "help word explains a word of the language, or a name of your own. Alone, it gives an overview.",
    takes: ["string?"],
    run: (engine, topic) => engine.output.write(topic ? explain(engine, topic) : OVERVIEW),
  }),
  command({
    name: "h",
    synonyms: ["H", "?"],
    help: "Prints an overview of the common commands.",
    run: ({ output }) => output.write(OVERVIEW),
  }),
];

/** The keywords of datafiles. They are reserved only there, so a script may take their names. */
export const DATAFILE_WORDS: readonly LanguageWord[] = [...new Set(TOP_KEYWORDS.values())]
  .map(({ names: [name, ...synonyms], help }) => ({ kind: "keyword", name, synonyms, help, added: true }));
