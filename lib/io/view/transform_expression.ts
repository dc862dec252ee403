/** The little language of `transform_expr`, which makes a set of view transforms from the generators. */
import { LamellaError } from "../../base/errors.ts";
import { identityMatrix, matrixProduct } from "../../linalg/small_matrix.ts";
import type { Surface } from "../../model/surface.ts";
import { transformPoint } from "../../model/symmetry.ts";
import { wrapOf } from "../../model/torus.ts";
import { evaluateConstant } from "../../model/user_formula.ts";
import { type View, type ViewTransform } from "./view.ts";

type TransformSet = readonly ViewTransform[];

/** Matrices whose entries round to the same multiples of this are one transform. */
const RESOLUTION = 1e-6;
const MOST_TRANSFORMS = 100_000;
/** In the whole of one expression. */
const MOST_PRODUCTS = 1_000_000;

/** The datafile's generators, followed in a torus by the translations along its periods. */
export function generatorsOf({ torus, isTorusModel }: Surface, view: View): TransformSet {
  const declared = view.generators
    .map(({ entries, swapColors }) => ({ matrix: Float64Array.from(entries, evaluateConstant), swapColors }));
  if (!torus || !isTorusModel) return declared;
  const translations = Array.from({ length: torus.dimension }, (_, period) => torus.matrix(wrapOf(period, 1)));
  return [...declared, ...translations.map((matrix) => ({ matrix, swapColors: false }))];
}

/**
 * Letters are generators, with the identity unless `!` precedes; `AB` is all products, `nA` all n-fold products and
 * `A|B` the union. The identity comes first, and the rest in the order of their entries.
 */
export function generateTransforms(surface: Surface, view: View, expression: string): TransformSet {
  const size = surface.mesh.dimension + 1;
  const transforms = new TransformParser(expression, generatorsOf(surface, view), size).parse();
  const identity = roundedKey(identityMatrix(size));
  const sorted = view.usesUniquePoint
    ? distinct(transforms, (each) => imageKey(each, view.uniquePoint))
    : [...transforms];
  sorted.sort(byEntries);
  const position = sorted.findIndex((transform) => keyOf(transform) === identity);
  return position < 0 ? sorted : [...sorted.splice(position, 1), ...sorted];
}

function byEntries(first: ViewTransform, second: ViewTransform): number {
  const entry = first.matrix.findIndex((value, i) => Math.abs(value - second.matrix[i]) > RESOLUTION);
  return entry < 0 ? 0 : first.matrix[entry] - second.matrix[entry];
}

function imageKey({ matrix }: ViewTransform, point: Float64Array): string {
  const image = new Float64Array(Math.sqrt(matrix.length) - 1);
  transformPoint(matrix, image.length, point, 0, image, 0);
  return roundedKey(image);
}

class TransformParser {
  readonly #tokens: string[];
  readonly #identity: ViewTransform;
  #productCount = 0;

  constructor(
    private readonly expression: string,
    private readonly generators: TransformSet,
    size: number,
  ) {
    this.#tokens = expression.toLowerCase().match(/\d+|\S/g) ?? [];
    this.#identity = { matrix: identityMatrix(size), swapColors: false };
  }

  parse(): TransformSet {
    const transforms = this.#union();
    if (this.#tokens.length > 0) throw this.#error(`has an unexpected "${this.#tokens[0]}"`);
    return transforms;
  }

  #union(): TransformSet {
    let transforms = this.#sequence();
    while (this.#take("|")) transforms = distinct([...transforms, ...this.#sequence()]);
    return transforms;
  }

  #sequence(): TransformSet {
    let transforms: TransformSet = [this.#identity];
    while (this.#tokens.length > 0 && !"|)".includes(this.#tokens[0])) {
      transforms = this.#products(transforms, this.#factor());
    }
    return transforms;
  }

  #factor(): TransformSet {
    const token = this.#tokens.shift();
    if (token === undefined || token === "|" || token === ")") throw this.#error("lacks an operand");
    if (token === "(") {
      const transforms = this.#union();
      if (this.#take(")")) return transforms;
      throw this.#error('lacks a ")"');
    }
    if (token === "!") {
      const identity = keyOf(this.#identity);
      return this.#factor().filter((transform) => keyOf(transform) !== identity);
    }
    if (/^\d/.test(token)) return this.#power(this.#factor(), Number(token));
    const generator = this.generators[token.charCodeAt(0) - "a".charCodeAt(0)];
    if (!generator) throw this.#error(`uses "${token}", but there are ${this.generators.length} generators`);
    return [this.#identity, generator];
  }

  #power(base: TransformSet, count: number): TransformSet {
    if (count > MOST_TRANSFORMS) throw this.#error(`has a power above ${MOST_TRANSFORMS}`);
    const identity = keyOf(this.#identity);
    // With the identity in the base, each power holds the one before, so only the newest need be multiplied.
    const isCumulative = base.some((transform) => keyOf(transform) === identity);
    const found = new Map([[identity, this.#identity]]);
    let newest: TransformSet = [this.#identity];
    for (let i = 0; i < count; i++) {
      newest = this.#products(newest, base);
      if (!isCumulative) continue;
      newest = newest.filter((transform) => !found.has(keyOf(transform)));
      for (const transform of newest) found.set(keyOf(transform), transform);
    }
    return isCumulative ? [...found.values()] : newest;
  }

  #products(first: TransformSet, second: TransformSet): TransformSet {
    if ((this.#productCount += first.length * second.length) > MOST_PRODUCTS) {
      throw this.#error("makes too many transforms");
    }
    return distinct(first.flatMap((left) =>
      second.map((right) => ({
        matrix: matrixProduct(left.matrix, right.matrix),
        swapColors: left.swapColors !== right.swapColors,
      }))
    ));
  }

  #take(token: string): boolean {
    return this.#tokens[0] === token && this.#tokens.shift() !== undefined;
  }

  #error(problem: string): LamellaError {
    return new LamellaError(`The transform expression "${this.expression}" ${problem}.`);
  }
}

function keyOf({ matrix }: ViewTransform): string {
  return roundedKey(matrix);
}

function roundedKey(values: Float64Array): string {
  return values.map((value) => Math.round(value / RESOLUTION)).join();
}

function distinct(transforms: TransformSet, keyFor: (transform: ViewTransform) => string = keyOf): ViewTransform[] {
  const firsts = new Map<string, ViewTransform>();
  for (const transform of transforms) {
    const key = keyFor(transform);
    if (!firsts.has(key)) firsts.set(key, transform);
  }
  return [...firsts.values()];
}
