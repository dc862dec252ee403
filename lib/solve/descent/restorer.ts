import type { FieldLoops } from "../../compute/field_loops.ts";
import type { EarlierSolutions } from "../../linalg/earlier_solutions.ts";
import { GramSolver } from "../../linalg/gram_solver.ts";
import { SymmetricMatrix } from "../../linalg/symmetric_matrix.ts";
import { patternOfGroups, slotOf, type SymmetricPattern } from "../../linalg/symmetric_pattern.ts";
import type { ConstraintPattern } from "../evaluation/constraint_pattern.ts";

/** The entries of the Gram matrix, and the one that each pair of entries at a slot adds to, in the order of assembly. */
interface GramPattern {
  readonly matrix: SymmetricPattern;
  readonly places: Int32Array;
}

const gramPatterns = new WeakMap<ConstraintPattern, GramPattern>();

export function gramPatternOf(pattern: ConstraintPattern, size: number): GramPattern {
  if (gramPatterns.has(pattern)) return gramPatterns.get(pattern)!;
  const { starts, rows, layout: { freeCount } } = pattern;
  const matrix = patternOfGroups(size, starts.subarray(0, freeCount + 1), rows);
  let pairs = 0;
  for (let slot = 0; slot < freeCount; slot++) {
    const count = starts[slot + 1] - starts[slot];
    pairs += count * (count + 1) / 2;
  }
  const places = new Int32Array(pairs);
  for (let slot = 0, pair = 0; slot < freeCount; slot++) {
    for (let first = starts[slot]; first < starts[slot + 1]; first++) {
      for (let second = starts[slot]; second <= first; second++) {
        places[pair++] = slotOf(matrix, rows[first], rows[second]);
      }
    }
  }
  gramPatterns.set(pattern, { matrix, places });
  return { matrix, places };
}

function assemble(
  { starts, layout: { freeCount, dimension } }: ConstraintPattern,
  places: Int32Array,
  normals: Float64Array,
  directions: Float64Array,
  values: Float64Array,
): void {
  for (let slot = 0, pair = 0; slot < freeCount; slot++) {
    const begin = starts[slot] * dimension;
    const end = starts[slot + 1] * dimension;
    for (let first = begin; first < end; first += dimension) {
      for (let second = begin; second <= first; second += dimension) {
        let sum = 0;
        for (let axis = 0; axis < dimension; axis++) sum += normals[first + axis] * directions[second + axis];
        values[places[pair++]] += sum;
      }
    }
  }
}

/** Finds the motion Σ cᵢg̃ᵢ that changes each global constraint by a given amount, from Mᵢⱼ = gᵢ·g̃ⱼ. */
export class Restorer {
  /** The g̃ᵢ: the constraints' gradients as velocities, a vector for each entry of the pattern. */
  directions: Float64Array = new Float64Array(0);
  #ownDirections: Float64Array | undefined;
  readonly #solver = new GramSolver();
  /** M, when it has one row. */
  #single = 0;

  constructor(readonly pattern: ConstraintPattern, readonly size: number, readonly loops: FieldLoops) {}

  get earlier(): EarlierSolutions {
    return this.#solver.earlier;
  }

  /** Takes the gᵢ, which the caller then turns into the g̃ᵢ. If they `stayAsTheyAre`, no copy is needed. */
  startFrom(normals: Float64Array, stayAsTheyAre: boolean): void {
    this.directions = normals;
    if (!stayAsTheyAre) this.keepDirections();
  }

  /** Makes the g̃ᵢ safe from the next computation of gradients. */
  keepDirections(): void {
    // A Newton step may come before any gradient step has made them.
    if (this.directions.length === 0) return;
    const own = this.#ownDirections ??= this.loops.arena.doubles(this.directions.length);
    if (this.directions !== own) this.loops.copy(own, this.directions);
    this.directions = own;
  }

  /** To be called once `directions` is filled. */
  factor(normals: Float64Array): void {
    if (this.size === 0) return;
    if (this.size === 1) {
      this.#single = this.loops.entryProduct(this.pattern, normals, this.directions);
      return;
    }
    const { matrix: shape, places } = gramPatternOf(this.pattern, this.size);
    const matrix = new SymmetricMatrix(shape);
    assemble(this.pattern, places, normals, this.directions, matrix.values);
    this.#solver.factor(matrix);
  }

  /** Replaces the wanted changes by the cᵢ. A constraint that nothing can change, or that repeats others, gets 0. */
  solve(changes: Float64Array, tolerance?: number): void {
    if (this.size > 1) this.#solver.solve(changes, changes, tolerance);
    else if (this.size === 1) changes[0] = this.#single === 0 ? 0 : changes[0] / this.#single;
  }

  addMotion(field: Float64Array, coefficients: Float64Array): void {
    this.loops.addRows(field, this.pattern, this.directions, coefficients);
  }
}
