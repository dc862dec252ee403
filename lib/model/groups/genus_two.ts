/**
 * The translations that glue opposite sides of a regular hyperbolic octagon with angles of 45°. Eight copies meet at a
 * corner, and step k leads from copy k to the next. A wrap is the path between two copies: the first in its low four
 * bits, and the last in the next four.
 */
import { identityMatrix, matrixProduct } from "../../linalg/small_matrix.ts";
import type { Surface } from "../surface.ts";
import { type GroupDefinition, type GroupLaw, residue } from "./group.ts";
import { boost, rotation } from "./matrices.ts";

const SIDES = 8;
const COPY_BITS = 4;
/** Twice the octagon's inradius, whose cosh is cot(π/8). */
const STEP_LENGTH = 2 * Math.acosh(1 + Math.SQRT2);
/** Different elements differ by far more than this in some entry of their matrices. */
const SAME_ENTRY = 1e-4;

function path(from: number, to: number): number {
  return residue(to - from, SIDES) === 0 ? 0 : residue(from, SIDES) | residue(to, SIDES) << COPY_BITS;
}

function endsOf(wrap: number): [from: number, to: number] {
  return [residue(wrap, SIDES), residue(wrap >> COPY_BITS, SIDES)];
}

/** Each step crosses the side three on from the last one's. */
function step(index: number): Float64Array {
  const turns = 3 * index / SIDES;
  return matrixProduct(rotation(2, 0, 1, turns), boost(2, 0, STEP_LENGTH), rotation(2, 0, 1, -turns));
}

/** The shorter way round the corner loses fewer digits. Step k + 4 undoes step k. */
function matrixOf(wrap: number): Float64Array {
  const [from, to] = endsOf(wrap);
  const ahead = residue(to - from, SIDES);
  const steps = ahead <= SIDES / 2
    ? Array.from({ length: ahead }, (_, i) => step(from + i))
    : Array.from({ length: SIDES - ahead }, (_, i) => step(from - 1 - i + SIDES / 2));
  return matrixProduct(identityMatrix(3), ...steps);
}

function inverse(wrap: number): number {
  const [from, to] = endsOf(wrap);
  return residue(to - from, SIDES) === 1 ? path(from + SIDES / 2, to + SIDES / 2) : path(to, from);
}

function octagonTranslations(surface: Surface): GroupLaw {
  // Shorter paths come first, since a single step is also the other seven taken from the opposite copy.
  const elements = Array.from({ length: SIDES * SIDES }, (_, i) => path(i % SIDES, i % SIDES + Math.floor(i / SIDES)))
    .map((wrap) => ({ wrap, matrix: matrixOf(wrap) }));
  return {
    inverse,
    matrix: matrixOf,
    compose(first, second): number {
      if (first === 0 || second === 0) return first + second;
      const [[from, via], [alsoVia, to]] = [endsOf(first), endsOf(second)];
      if (via === alsoVia) return path(from, to);
      const wanted = matrixProduct(matrixOf(first), matrixOf(second));
      const found = elements.find(({ matrix }) => matrix.every((entry, i) => Math.abs(entry - wanted[i]) < SAME_ENTRY));
      if (!found) surface.reporter.warn(1305, `The wraps ${first} and ${second} lead too far for genus2 to encode.`);
      return found?.wrap ?? 0;
    },
  };
}

export const GENUS_TWO: GroupDefinition = { name: "genus2", dimensions: [2, 2], law: octagonTranslations };
