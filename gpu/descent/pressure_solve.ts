import type { DescentProblem } from "../../lib/compute/resident_descent.ts";
import { gatherInto, listTerms } from "../gather.ts";
import type { DeviceArray } from "../program_builder.ts";
import type { StepState } from "./step_state.ts";
import { summarise } from "./summary.ts";

const MOST_ITERATIONS = 2000;

/** For a deciding thread: has `wanted` solved for, and then goes on to the phase `sequel`. */
export const START_SOLVE = `fn startSolve(tolerance: real, sequel: real) {
  now.phase = POSE;
  now.sequel = sequel;
  now.tolerance = tolerance;
  now.iterations = 0.0;
  now.solves += 1.0;
}`;

/**
 * Solves with the Gram matrix of the volumes' gradients, by conjugate gradients with a diagonal preconditioner, in the
 * form of Chronopoulos and Gear (1989) that takes both of an iteration's inner products at once.
 */
export class PressureSolve {
  /** The right side, and the solution: a number for each constraint. */
  readonly wanted: DeviceArray;
  readonly solution: DeviceArray;
  readonly posing: number[];
  readonly iteration: number[];
  readonly #gram: DeviceArray;
  readonly #inverseDiagonal: DeviceArray;
  readonly #residual: DeviceArray;
  /** The preconditioned residual, and the search direction. */
  readonly #guide: DeviceArray;
  readonly #heading: DeviceArray;
  /** Their products by the matrix. */
  readonly #guideImage: DeviceArray;
  readonly #headingImage: DeviceArray;

  constructor(readonly state: StepState, readonly problem: DescentProblem) {
    const vector = (): DeviceArray => state.builder.scratch(problem.constrainedBodies.length);
    this.wanted = vector();
    this.solution = vector();
    this.#gram = state.builder.scratch(problem.gram.matrix.columns.length);
    this.#inverseDiagonal = vector();
    this.#residual = vector();
    this.#guide = vector();
    this.#heading = vector();
    this.#guideImage = vector();
    this.#headingImage = vector();
    this.posing = state.during(["POSE"], () => this.#addPosing());
    this.iteration = state.during(["SOLVE"], () => this.#addIteration());
  }

  /** Adds the dispatches that make the matrix from a vector for each of the pattern's entries. */
  addAssembly(normals: DeviceArray): void {
    const { builder } = this.state;
    const { dimension, pattern: { starts }, gram: { matrix, places } } = this.problem;
    const pairs = listTerms(matrix.columns.length, (visit) => {
      for (let slot = 0, pair = 0; pair < places.length; slot++) {
        for (let first = starts[slot]; first < starts[slot + 1]; first++) {
          for (let second = starts[slot]; second <= first; second++) {
            visit(places[pair++], first * dimension, 1, second * dimension);
          }
        }
      }
    });
    gatherInto(builder, pairs, { span: dimension, values: normals, others: normals }, this.#gram, "=");
    builder.dispatch({
      reads: { gram: this.#gram, rowStart: builder.table(matrix.rowStart) },
      writes: { inverses: this.#inverseDiagonal },
      over: "inverses",
      code: "let entry = gram[rowStart[item]]; inverses[item] = select(real(0.0), 1.0 / entry, entry > 0.0);",
    });
  }

  #addPosing(): void {
    this.state.builder.dispatch({
      reads: { wanted: this.wanted, inverses: this.#inverseDiagonal },
      writes: this.#unknowns(),
      over: "wanted",
      code: `solution[item] = 0.0; heading[item] = 0.0; headingImage[item] = 0.0;
residual[item] = wanted[item]; guide[item] = inverses[item] * wanted[item];`,
    });
    this.state.decide({}, "now.phase = SOLVE;");
  }

  #unknowns(): Record<string, DeviceArray> {
    return {
      solution: this.solution,
      residual: this.#residual,
      guide: this.#guide,
      heading: this.#heading,
      headingImage: this.#headingImage,
    };
  }

  #addIteration(): void {
    const { state, state: { builder } } = this;
    const { size, rowStart, columns } = this.problem.gram.matrix;
    const products = listTerms(size, (visit) => {
      for (let row = 0; row < size; row++) {
        for (let slot = rowStart[row]; slot < rowStart[row + 1]; slot++) {
          visit(row, slot, 1, columns[slot]);
          if (columns[slot] !== row) visit(columns[slot], slot, 1, row);
        }
      }
    });
    const [guide, guideImage] = [this.#guide, this.#guideImage];
    gatherInto(builder, products, { span: 1, values: this.#gram, others: guide }, guideImage, "=");
    const { shares, totals } = summarise(builder, { guide, guideImage, residual: this.#residual }, {
      squaredResidual: "guide[at] * residual[at]",
      curvature: "guide[at] * guideImage[at]",
    });
    state.decide(
      { shares },
      `${totals}
let isFirst = now.iterations == 0.0;
if isFirst { now.goal = now.tolerance * now.tolerance * squaredResidual; }
now.iterations += 1.0;
if now.sequel == DIRECT { now.directingIterations = now.iterations; }
else { now.restoringIterations = max(now.restoringIterations, now.iterations); }
if squaredResidual <= now.goal { now.phase = now.sequel; return; }
now.carry = select(squaredResidual / now.squaredResidual, real(0.0), isFirst);
if !isFirst { curvature -= now.carry * squaredResidual / now.stride; }
now.stride = squaredResidual / curvature;
now.squaredResidual = squaredResidual;
if !(curvature > 0.0) || now.iterations > ${MOST_ITERATIONS}.0 { now.phase = UNDO; }`,
    );
    builder.dispatch({
      reads: { guideImage, inverses: this.#inverseDiagonal },
      writes: this.#unknowns(),
      over: "solution",
      code: `heading[item] = guide[item] + state[0].carry * heading[item];
headingImage[item] = guideImage[item] + state[0].carry * headingImage[item];
solution[item] += state[0].stride * heading[item];
residual[item] -= state[0].stride * headingImage[item];
guide[item] = inverses[item] * residual[item];`,
    });
  }
}
