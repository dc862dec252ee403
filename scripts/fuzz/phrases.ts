/** Words and whole sentences of the language, made from its tables, with extreme values in them. */
import type { ArgumentType, LanguageWord } from "../../lib/commands/engine.ts";
import { WORD_TABLES } from "../../lib/commands/word_tables.ts";
import { CUTOFF_WORDS } from "../../lib/commands/words/mesh/cutoffs.ts";
import { GROOMING_WORDS } from "../../lib/commands/words/mesh/grooming.ts";
import { POPPING_WORDS } from "../../lib/commands/words/mesh/popping.ts";
import { SURGERY_WORDS } from "../../lib/commands/words/mesh/surgery.ts";
import { WHOLE_SURFACE_WORDS } from "../../lib/commands/words/mesh/whole_surface.ts";
import { TOP_KEYWORDS } from "../../lib/io/load/keywords/top_keywords.ts";
import { METHODS } from "../../lib/methods/catalog.ts";
import type { Dice } from "../dice.ts";

const WORDS = WORD_TABLES.flat();
const ACTIONS = WORDS.filter((word) => word.kind === "elements" || (word.kind === "command" && !word.keepsMesh));
/** Few and dangerous, so they get scripts of their own. */
const SURGERY = [...SURGERY_WORDS, ...POPPING_WORDS, ...GROOMING_WORDS, ...CUTOFF_WORDS, ...WHOLE_SURFACE_WORDS]
  .filter(({ kind }) => kind === "command" || kind === "elements");
const TOP_WORDS = [...TOP_KEYWORDS.keys()];
const KINDS = ["vertex", "edge", "facet", "body", "facetedge"];
const ORDINARY_NUMBERS = "0 1 1 2 2 3 4 5 7 -1 -2 0.5 0.1 1.5 12".split(" ");
const EXTREME_NUMBERS = ("0 -0 -1 17 255 1000 65536 1e6 2000000000 2147483648 -2147483649 4294967296 1e15 1e30 1e160 " +
  "1e308 -1e308 1e999 1e-9 1e-170 1e-320 (1e999-1e999) 0x7fffffff").split(" ");
const STRINGS = ["", "a", "input.fe", "a.png", "a.svg", "a.vtu", "a.glb", "a.stl", "%s%n%999d", "9(ab)", "__proto__"];
const FORMULAS = ["x", "x^2+y^2", "1/x", "sqrt(x-1)", "log(y)", "x^y", "length", "ellipticK(x)", "1"];
/** Commands that leave a surface in a state that few scripts meet. */
const UPHEAVALS = [
  "quadratic",
  "lagrange 3",
  "convert_to_quantities",
  "dissolve bodies; dissolve facets",
  "dissolve facet where id % 2",
  "dissolve bodies; dissolve facets; dissolve edges; dissolve vertices",
  "delete edge where id % 3",
  "set vertex x 0; set vertex y 0",
  "unfix vertices; unfix edges",
  "set edge bare",
  "new_body",
  "new_edge(1, 1)",
  "new_edge(1, 2)",
  "vertex_merge(1, 3)",
  "edge_merge(1, 2)",
  "edge_merge(2, -3)",
  "define vertex attribute extra real[2]",
  "define facet attribute extra integer[0]",
  'addload "input.fe"',
  'replace_load "input.fe"',
  'permload "input.fe"',
];
/** Brackets and other marks, and names that every JavaScript object has. */
const ODDITIES = [...`{}()[]"';:,.\\#|?=^*/-\n\0\xff`, ...":= ::= /* >> #define constructor __proto__".split(" ")];

export function extremeNumber(dice: Dice): string {
  return dice.pick(EXTREME_NUMBERS);
}

export function anyNumber(dice: Dice): string {
  return dice.pick(dice.chance(0.8) ? ORDINARY_NUMBERS : EXTREME_NUMBERS);
}

export function anyToken(dice: Dice): string {
  return dice.pick([dice.pick(WORDS).name, dice.pick(TOP_WORDS), dice.pick(KINDS), dice.pick(ODDITIES)]);
}

function several(dice: Dice, most: number, make: (dice: Dice) => string): string[] {
  return Array.from({ length: dice.below(most + 1) }, () => make(dice));
}

function argumentsOf(dice: Dice, type: ArgumentType): string[] {
  if (type === "switch" || (type.endsWith("?") && dice.chance(0.3))) return [];
  if (type === "numbers" || type === "values") return several(dice, 4, anyNumber);
  if (type.startsWith("number")) return [anyNumber(dice)];
  if (type.startsWith("string")) return [`"${dice.pick(STRINGS)}"`];
  if (type.startsWith("name")) return [anyToken(dice)];
  return [dice.pick(["view_matrix", "vertex[1].__x", "torus_periods", `{{${anyNumber(dice)}}}`, "{}"])];
}

function generatorOf(dice: Dice, kinds: readonly string[]): string {
  return dice.pick(kinds) + dice.pick(["", "", `[${anyNumber(dice)}]`, " where id % 3 == 1"]);
}

function useOf(dice: Dice, word: LanguageWord): string {
  const { name } = word;
  switch (word.kind) {
    case "command": {
      const values = word.takes.flatMap((type) => argumentsOf(dice, type)).join(", ");
      return word.returns ? `print ${name}(${values})` : `${name} ${values}`;
    }
    case "elements":
    case "selection":
      return `${name} ${generatorOf(dice, word.kinds)}`;
    case "toggle":
      return `${name} ${dice.pick(["on", "on", "off"])}; ${dice.pick(["g", "hessian", "r", "V", "u"])}`;
    case "variable": {
      const value = word.type === "string" ? `"${dice.pick(STRINGS)}"` : anyNumber(dice);
      return word.set ? `${name} := ${value}` : `print ${name}`;
    }
    case "array":
      return dice.pick([`print ${name}`, `${name} := ${anyNumber(dice)}`]);
    case "attribute": {
      const elements = generatorOf(dice, Object.keys(word.of));
      const change = dice.pick([`set ${elements} ${name} ${anyNumber(dice)}`, `unset ${elements} ${name}`]);
      return dice.chance(0.5) ? change : `foreach ${elements} do print ${name}`;
    }
    case "keyword":
      return `${dice.pick(["help", "list", "print"])} ${name}`;
  }
}

/** A command that is likely to compile. */
export function anyCommand(dice: Dice): string {
  if (dice.chance(0.03)) return `define ${anyQuantity(dice)}`;
  if (dice.chance(0.12)) return dice.pick(UPHEAVALS);
  if (dice.chance(0.15)) {
    const body = `${anyCommand(dice)}; ${dice.pick(["print id", "print sum(vertex, x)", anyCommand(dice)])}`;
    return `foreach ${dice.pick(KINDS)} where id < 4 do { ${body} }`;
  }
  return useOf(dice, dice.pick(dice.chance(0.5) ? ACTIONS : WORDS));
}

/** A change to the mesh. */
export function anySurgery(dice: Dice): string {
  return dice.chance(0.1) ? dice.pick(UPHEAVALS) : useOf(dice, dice.pick(SURGERY));
}

function anyQuantity(dice: Dice): string {
  const { name, integrand } = dice.pick(METHODS);
  const components = [1, 2, 3].map((axis) => `q${axis}: ${dice.pick(FORMULAS)}`).join(" ");
  const formula = integrand === "scalar" ? dice.pick(FORMULAS) : components;
  const use = dice.pick(["energy", "info_only", `fixed = ${anyNumber(dice)}`]);
  const heading = `quantity added${dice.below(3)} ${use} modulus ${anyNumber(dice)} method ${name} global`;
  return integrand ? `${heading} ${integrand}_integrand ${formula}` : heading;
}

/** A line for a datafile's top section. */
export function anyDeclaration(dice: Dice): string {
  if (dice.chance(0.4)) return anyQuantity(dice);
  if (dice.chance(0.15)) return `constraint ${anyNumber(dice)} global formula: ${dice.pick(FORMULAS)}`;
  return [dice.pick(TOP_WORDS), ...several(dice, dice.pick([0, 1, 1, 16]), anyNumber)].join(" ");
}
