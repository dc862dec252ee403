import type { ElementTypeName } from "./declaration_tree.ts";

/**
 * The classes of word that change how text parses.
 *
 * - `variable`: holds a value, so `(` after it is no call and `:= {` after it starts an array.
 * - `attribute`: belongs to an element, so in `set vertex name ...` it is not the loop's alias.
 * - `elementCommand`: a command that takes a generator.
 * - `setting`: a keyword of a datafile's top section, which ends the values of the one before it.
 * - `label`: on an element line, anything but a value: a keyword, or the name of an extra attribute, constraint,
 *   boundary, quantity or method instance.
 */
export type WordClass = "variable" | "attribute" | "elementCommand" | "setting" | "label";

/** Tells the grammar whether a word, given in lower case, is in a class. */
export type Vocabulary = (wordClass: WordClass, name: string) => boolean;

/** Case matters only in single letters. */
export function canonicalName(written: string): string {
  return written.length === 1 ? written : written.toLowerCase();
}

/** Colour names by number. `clear` is -1. */
export const COLOR_NAMES: readonly string[] = [
  "black",
  "blue",
  "green",
  "cyan",
  "red",
  "magenta",
  "brown",
  "lightgray",
  "darkgray",
  "lightblue",
  "lightgreen",
  "lightcyan",
  "lightred",
  "lightmagenta",
  "yellow",
  "white",
];

/** The words that stand for numbers wherever they occur. */
export const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ...COLOR_NAMES.map((name, number): [string, number] => [name, number]),
  ["clear", -1],
  ["transparent", -1],
  ["lightgrey", 7],
  ["gray", 7],
  ["grey", 7],
  ["darkgrey", 8],
  ["pi", Math.PI],
]);

/** Every spelling of the element types. */
export const ELEMENT_TYPE_NAMES: ReadonlyMap<string, ElementTypeName> = new Map([
  ["vertex", "vertex"],
  ["vertices", "vertex"],
  ["edge", "edge"],
  ["edges", "edge"],
  ["facet", "facet"],
  ["facets", "facet"],
  ["face", "facet"],
  ["faces", "facet"],
  ["body", "body"],
  ["bodies", "body"],
  ["facetedge", "facetedge"],
  ["facetedges", "facetedge"],
  ["facet_edge", "facetedge"],
  ["facet_edges", "facetedge"],
]);
