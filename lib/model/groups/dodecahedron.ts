/**
 * A group whose cell is four right-angled hyperbolic dodecahedra round a common edge. That edge lies along the x axis,
 * with its middle at the origin. A wrap is a word: its length in the low three bits, then five bits for each
 * generator in the order that they are applied.
 */
import { identityMatrix, matrixProduct } from "../../linalg/small_matrix.ts";
import type { Surface } from "../surface.ts";
import type { GroupDefinition, GroupLaw } from "./group.ts";
import { boost, rotation } from "./matrices.ts";

const LENGTH_BITS = 3;
const LETTER_BITS = 5;
const LONGEST_WORD = 5;
/** Set in the letter for a generator's inverse. */
const INVERSE_BIT = 16;

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
/** From a dodecahedron's centre to the middle of an edge. */
const MIDRADIUS = Math.acosh(GOLDEN_RATIO);
/** The direction of the first dodecahedron's centre, in turns about the x axis from the y axis. */
const FIRST_BEARING = 1 / 2 + Math.acos(1 / GOLDEN_RATIO) / (2 * Math.PI);

/**
 * Four more edges of a dodecahedron whose centre is on the y axis: the axis that leads from the centre to each and
 * which way, the axis that it runs along, and the sense of the quarter turn about it.
 */
const HINGES = [
  { towards: 1, side: 1, along: 0, sense: 1 },
  { towards: 0, side: -1, along: 2, sense: 1 },
  { towards: 0, side: 1, along: 2, sense: -1 },
  { towards: 2, side: 1, along: 1, sense: 1 },
] as const;

function turnAbout(axis: number, turns: number): Float64Array {
  return rotation(3, (axis + 1) % 3, (axis + 2) % 3, turns);
}

/** A quarter turn about the common edge, and then one about a hinge of one of the four dodecahedra. */
function generator(letter: number): Float64Array {
  const { towards, side, along, sense } = HINGES[letter >> 2 & 3];
  const bearing = FIRST_BEARING - (letter & 3) / 4;
  const aboutHinge = (turns: number): Float64Array =>
    matrixProduct(
      turnAbout(0, bearing),
      boost(3, 1, MIDRADIUS),
      boost(3, towards, side * MIDRADIUS),
      turnAbout(along, sense * turns),
      boost(3, towards, -side * MIDRADIUS),
      boost(3, 1, -MIDRADIUS),
      turnAbout(0, -bearing),
    );
  return letter & INVERSE_BIT
    ? matrixProduct(turnAbout(0, -1 / 4), aboutHinge(-1 / 4))
    : matrixProduct(aboutHinge(1 / 4), turnAbout(0, 1 / 4));
}

function lettersOf(wrap: number): number[] {
  const length = Math.min(wrap & (1 << LENGTH_BITS) - 1, LONGEST_WORD);
  return Array.from({ length }, (_, i) => wrap >> (LENGTH_BITS + LETTER_BITS * i) & (1 << LETTER_BITS) - 1);
}

function wordOf(letters: readonly number[]): number {
  return letters.reduce((wrap, letter, i) => wrap | letter << (LENGTH_BITS + LETTER_BITS * i), letters.length);
}

function dodecahedralWords(surface: Surface): GroupLaw {
  return {
    compose(first, second): number {
      const letters = lettersOf(second);
      for (const letter of lettersOf(first)) {
        if (letters.at(-1) === (letter ^ INVERSE_BIT)) letters.pop();
        else letters.push(letter);
      }
      if (letters.length <= LONGEST_WORD) return wordOf(letters);
      surface.reporter.warn(1305, `The wraps ${first} and ${second} lead too far for dodecahedron to encode.`);
      return 0;
    },
    inverse: (wrap) => wordOf(lettersOf(wrap).reverse().map((letter) => letter ^ INVERSE_BIT)),
    matrix: (wrap) => matrixProduct(identityMatrix(4), ...lettersOf(wrap).reverse().map(generator)),
  };
}

export const DODECAHEDRON: GroupDefinition = { name: "dodecahedron", dimensions: [3, 3], law: dodecahedralWords };
