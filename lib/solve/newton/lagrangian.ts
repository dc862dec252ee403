import { perElement, type Scalar, uniform } from "../../formula/graph.ts";
import { mul, sum } from "../../formula/scalar.ts";
import { negated } from "../../linalg/dense_vectors.ts";
import { plusMultiple } from "../../linalg/matrix_sums.ts";
import { MatrixBuilder, type SymmetricMatrix } from "../../linalg/symmetric_matrix.ts";
import { type AreaTerms, flatAreaForm } from "../../methods/area_hessians.ts";
import type { MethodInstance } from "../../model/declarations.ts";
import { restrictToConstraints } from "../descent/freedoms.ts";
import type { Mover } from "../descent/mover.ts";
import { differentiateByParameters } from "../descent/parameter_gradients.ts";
import type { Account } from "../evaluation/accounts.ts";
import { netPressure } from "../evaluation/body_energy.ts";
import type { Evaluator } from "../evaluation/evaluator.ts";
import { fuse } from "../evaluation/pass_builder.ts";
import type { CoupledPiece, Piece } from "../evaluation/plan.ts";
import { addDenseHessian, type HessianAssembler } from "./assembly.ts";
import type { DegreesOfFreedom } from "./degrees_of_freedom.ts";
import { addWallCurvature } from "./wall_curvature.ts";

/** As a share of the mean edge length: near the cube root of the rounding error, which suits a central difference. */
const DIFFERENCE_STEP = 1e-5;

/** The energy less each fixed quantity times its multiplier, whose stationary points a Newton step seeks. */
export class Lagrangian {
  readonly evaluator: Evaluator;
  /** With which each account enters: 1 for an energy, and minus the multiplier for a constraint. */
  readonly accountWeights: ReadonlyMap<Account, number>;
  readonly #instanceWeights = new Map<MethodInstance, number>();
  readonly #pressures: Float64Array;

  constructor(readonly mover: Mover, readonly multipliers: Float64Array) {
    const { plan } = this.evaluator = mover.direction.evaluator;
    const { surface, constrainedBodies, bodies } = plan;
    this.accountWeights = new Map([
      ...plan.energyAccounts.map((account) => [account, 1] as const),
      ...plan.constrainedAccounts.map((account, i) => [account, -multipliers[constrainedBodies.length + i]] as const),
    ]);
    for (const [account, weight] of this.accountWeights) {
      for (const instance of new Set(account.instances)) {
        this.#instanceWeights.set(
          instance,
          (this.#instanceWeights.get(instance) ?? 0) + weight * account.slope(instance),
        );
      }
    }
    this.#pressures = new Float64Array(surface.mesh.bodies.idLimit);
    for (const body of bodies) this.#pressures[body] = netPressure(surface, body);
    constrainedBodies.forEach((body, row) => this.#pressures[body] = multipliers[row]);
  }

  /** The gradient by each slot's position. It leaves the constraints' gradients in the evaluator. */
  slopes(): Float64Array {
    const { evaluator } = this;
    const { gradients: { force, normals, pattern }, plan: { loops } } = evaluator;
    evaluator.gradients.compute();
    differentiateByParameters(evaluator);
    const weights = this.mover.direction.multipliers;
    weights.set(this.multipliers);
    loops.addRows(force, pattern, normals, weights);
    return negated(force);
  }

  /** The sparse part of the Hessian. With `areaTerms`, area's own is replaced by that approximation. */
  hessian(
    assembler: HessianAssembler,
    freedom: DegreesOfFreedom,
    slopes: Float64Array,
    areaTerms?: AreaTerms,
  ): SymmetricMatrix {
    const { evaluator } = this;
    const forms = fuse(evaluator.plan.pieces).map(({ pieces }) => ({
      ...pieces[0],
      potential: sum(pieces.map((piece, i) => this.#potential(piece, `${i}`, areaTerms))),
    }));
    const ofElements = assembler.assemble(forms, freedom);
    const matrix = new MatrixBuilder(freedom.count);
    addWallCurvature(matrix, evaluator, freedom, slopes);
    this.#addCoupledSums(matrix, freedom);
    this.#addParameters(matrix, freedom);
    return matrix.isEmpty ? ofElements : plusMultiple(ofElements, [matrix.build(), 1]);
  }

  #potential(piece: Piece, key: string, areaTerms?: AreaTerms): Scalar {
    const { instance, method, bodySides } = piece.term;
    const { mesh } = this.evaluator.plan.surface;
    const pressures = this.#pressures;
    if (bodySides) {
      if (!pressures.some((pressure) => pressure !== 0) && this.multipliers.length === 0) return 0;
      return mul(
        perElement(`pressure ${key}`, (id) => pressures[bodySides[2 * id + 1]] - pressures[bodySides[2 * id]]),
        piece.potential,
      );
    }
    const weight = this.#instanceWeights.get(instance);
    if (weight === undefined) return 0;
    const isPlainArea = mesh.order === 1 && /^facet_(area|tension)$/.test(method.name);
    const form = areaTerms && isPlainArea
      ? mul(piece.weight, flatAreaForm(mesh.surfaceDimension, mesh.dimension, areaTerms))
      : piece.curvature;
    return mul(uniform(`weight ${key}`, () => weight), form);
  }

  /** Adds the column of one unknown, down to the diagonal, as a central difference of a gradient. */
  #addDifference(
    matrix: MatrixBuilder,
    freedom: DegreesOfFreedom,
    unknown: number,
    step: number,
    slopes: () => Float64Array,
  ): void {
    const { mover } = this;
    const velocity = mover.direction.velocity;
    freedom.toVelocity(new Float64Array(freedom.count).with(unknown, 1), velocity);
    const [above, below] = [step, -step].map((scale) => {
      mover.displace(scale, velocity, "trial");
      return freedom.components(slopes());
    });
    for (let other = 0; other <= unknown; other++) {
      if (above[other] !== below[other]) matrix.add(unknown, other, (above[other] - below[other]) / (2 * step));
    }
  }

  /** Sums over pairs have dense Hessians. */
  #addCoupledSums(matrix: MatrixBuilder, freedom: DegreesOfFreedom): void {
    const { layout, coupledPieces } = this.evaluator.plan;
    const active = coupledPieces.filter(({ term }) => this.#instanceWeights.get(term.instance));
    if (active.length === 0) return;
    layout.store();
    const withoutHessians: CoupledPiece[] = [];
    for (const piece of active) {
      const byVertex = piece.sum.hessian?.();
      if (byVertex) addDenseHessian(matrix, byVertex, this.#instanceWeights.get(piece.term.instance)!, freedom);
      else withoutHessians.push(piece);
    }
    if (withoutHessians.length > 0) this.#addByDifferences(matrix, freedom, withoutHessians);
  }

  #addByDifferences(matrix: MatrixBuilder, freedom: DegreesOfFreedom, active: readonly CoupledPiece[]): void {
    const { surface, layout, sheetStencil } = this.evaluator.plan;
    const { dimension, vertexOfSlot, vertexCount } = layout;
    const spacing = sheetStencil ? (surface.totalArea / sheetStencil.rows) ** (1 / surface.mesh.surfaceDimension) : 1;
    const slopes = (): Float64Array => {
      const field = new Float64Array(layout.freeCount * dimension);
      layout.store();
      for (const { term, sum: coupled } of active) {
        const [byVertex, weight] = [coupled.gradient(), this.#instanceWeights.get(term.instance)!];
        for (let at = 0; at < vertexCount * dimension; at++) {
          field[at] += weight * byVertex[vertexOfSlot[Math.floor(at / dimension)] * dimension + at % dimension];
        }
      }
      return field;
    };
    this.mover.begin();
    try {
      for (let unknown = 0; unknown < freedom.starts[vertexCount]; unknown++) {
        surface.reporter.checkInterrupt();
        this.#addDifference(matrix, freedom, unknown, DIFFERENCE_STEP * spacing, slopes);
      }
    } finally {
      this.mover.undo();
      layout.store();
    }
  }

  /** A parameter can move walls and periods, so its column is a difference of the whole tangential gradient. */
  #addParameters(matrix: MatrixBuilder, freedom: DegreesOfFreedom): void {
    const { evaluator, mover } = this;
    const { layout } = evaluator.plan;
    if (layout.parameters.length === 0) return;
    const slopes = (): Float64Array => {
      evaluator.totals.measure("energy");
      const vectors = this.slopes();
      restrictToConstraints(evaluator, [{ vectors }]);
      return vectors;
    };
    mover.begin();
    layout.parameters.forEach(({ delta }, i) =>
      this.#addDifference(matrix, freedom, freedom.starts[layout.vertexCount + i], delta, slopes)
    );
    mover.undo();
    layout.store();
  }
}
