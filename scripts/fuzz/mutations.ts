/** Makes inputs by damaging seeds, at the level of bytes, tokens and lines. */
import { READABLE_FORMATS } from "../../lib/io/exchange/readable_formats.ts";
import type { Dice } from "../dice.ts";
import type { Corpus } from "./corpus.ts";
import { type Input, isMesh, type Target } from "./input.ts";
import { anyCommand, anyDeclaration, anyNumber, anySurgery, anyToken, extremeNumber } from "./phrases.ts";

/** `other` is another seed of the same kind, for splicing. */
type Mutation = (text: string, dice: Dice, other: string) => string;

const TOKEN = /[A-Za-z_]\w*|\d[\d.]*|"[^"\n]*"|\S/g;
const NUMBER = /(?<![\w.])\d[\d.]*/g;
const NAME = /[A-Za-z_]\w*/g;
const LINE = /.*\n/g;
const BYTE = /[^]/g;
const EXTREME_WORDS = ["\xff\xff\xff\xff", "\xff\xff\xff\x7f", "\0\0\x80\x7f", "\xff\xff\x7f\x7f", "\0\0\0\0"];
const WEIGHTED_TARGETS: readonly Target[] = [
  ...Array(5).fill("datafile"),
  ...Array(7).fill("commands"),
  ...READABLE_FORMATS,
];

function pieceOf(text: string, dice: Dice, pattern: RegExp): string {
  return dice.pick(text.match(pattern) ?? [""]);
}

/** A mutation that replaces one match of a pattern. */
function replacing(
  pattern: RegExp,
  make: (found: string, dice: Dice, text: string, other: string) => string,
): Mutation {
  return (text, dice, other) => {
    const found = dice.pick([...text.matchAll(pattern)]);
    if (!found) return text;
    return text.slice(0, found.index) + make(found[0], dice, text, other) + text.slice(found.index + found[0].length);
  };
}

const FOR_ANY_FILE: readonly Mutation[] = [
  replacing(BYTE, (_, dice) => String.fromCharCode(dice.below(256))),
  replacing(BYTE, () => ""),
  replacing(/[^]{4}/g, (_, dice) => dice.pick(EXTREME_WORDS)),
  (text, dice) => text.slice(0, dice.below(text.length)),
  (text, dice, other) => text.slice(0, dice.below(text.length)) + other.slice(dice.below(other.length)),
  replacing(TOKEN, () => ""),
  replacing(TOKEN, (token, dice) => `${token} `.repeat(dice.pick([2, 2, 3, 40, 3000]))),
  replacing(TOKEN, (_, dice, text) => pieceOf(text, dice, TOKEN)),
  replacing(NUMBER, (_, dice) => extremeNumber(dice)),
  replacing(NUMBER, (_, dice) => anyNumber(dice)),
  replacing(NUMBER, (_, dice, text) => pieceOf(text, dice, NUMBER)),
  replacing(LINE, () => ""),
  replacing(LINE, (line, dice, text) => line + pieceOf(text, dice, LINE)),
  replacing(LINE, (line, dice, _, other) => line + pieceOf(other, dice, LINE)),
];

const FOR_THE_LANGUAGE: readonly Mutation[] = [
  ...FOR_ANY_FILE,
  replacing(TOKEN, (_, dice) => anyToken(dice)),
  replacing(TOKEN, (token, dice) => `${token} ${anyToken(dice)} `),
  replacing(NAME, (_, dice, text) => pieceOf(text, dice, NAME)),
  replacing(NAME, (_, dice, __, other) => pieceOf(other, dice, NAME)),
];

function mutated(text: string, dice: Dice, other: string, mutations: readonly Mutation[], most: number): string {
  for (let left = 1 + dice.below(most); left > 0; left--) text = dice.pick(mutations)(text, dice, other);
  return text;
}

function linesOf(dice: Dice, most: number, make: (dice: Dice) => string): string {
  return Array.from({ length: 1 + dice.below(most) }, () => `${make(dice)}\n`).join("");
}

/** The next input of a run. */
export function makeInput(corpus: Corpus, dice: Dice): Input {
  const target = dice.pick(WEIGHTED_TARGETS);
  const [{ text, datafile }, { text: other }] = [dice.pick(corpus[target]), dice.pick(corpus[target])];
  if (isMesh(target)) return { target, file: mutated(text, dice, other, FOR_ANY_FILE, 3), commands: "" };
  const isPhrased = dice.chance(target === "commands" ? 0.65 : 0.4);
  if (target === "datafile") {
    const file = isPhrased ? linesOf(dice, 2, anyDeclaration) + text : mutated(text, dice, other, FOR_THE_LANGUAGE, 2);
    return { target, file, commands: "" };
  }
  const file = !isPhrased && datafile !== undefined && dice.chance(0.7) ? datafile : dice.pick(corpus.datafile).text;
  const commands = isPhrased
    ? linesOf(dice, 40, dice.pick([anyCommand, anySurgery]))
    : mutated(text, dice, other, FOR_THE_LANGUAGE, 3);
  return { target, file, commands };
}
