import type { Backend, Destination, Pass, Sweep } from "../../compute/backend.ts";
import type { Stencil } from "../../compute/stencil.ts";
import { redoIfLost } from "../../compute/thread_pool.ts";
import { perElement, type Scalar, uniform } from "../../formula/graph.ts";
import { mul, sum } from "../../formula/scalar.ts";
import type { MethodInstance } from "../../model/declarations.ts";
import type { Account } from "./accounts.ts";
import { doesWork, netPressure } from "./body_energy.ts";
import { ConstraintPattern } from "./constraint_pattern.ts";
import { fuse, type FusedPass, toPass } from "./pass_builder.ts";
import type { Piece, Plan } from "./plan.ts";

/** The accounts that each instance is in. */
function byInstance(accounts: readonly Account[]): Map<MethodInstance, Account[]> {
  const owners = new Map<MethodInstance, Account[]>();
  for (const account of accounts) {
    for (const instance of new Set(account.instances)) owners.set(instance, [...owners.get(instance) ?? [], account]);
  }
  return owners;
}

/** The totals whose gradients are wanted, bodies first. */
export interface Rows {
  readonly bodies: Int32Array;
  readonly accounts: readonly Account[];
}

/** The force, and the gradients of the global constraints, at the layout's positions. */
export class Gradients {
  readonly pattern: ConstraintPattern;
  /** Minus the energy's gradient, as a vector for each free slot. */
  readonly force: Float64Array;
  /** A vector for each of the pattern's entries at free slots. */
  readonly normals: Float64Array;
  readonly passes: readonly Pass[];
  /** The force at every slot, followed by every entry. */
  readonly #vectors: Float64Array;
  readonly #sweep: Sweep;
  readonly #inEnergy: Map<MethodInstance, Account[]>;
  readonly #inConstraints: Map<MethodInstance, Account[]>;
  readonly #rowOfAccount: Map<Account, number>;
  readonly #rowOfBody: Int32Array;
  readonly #bodiesDoWork: boolean;
  #slopeCount = 0;

  /** The rows are the plan's constraints, unless others are given. */
  constructor(readonly plan: Plan, backend: Backend, rows?: Rows) {
    const { layout, surface } = plan;
    const {
      bodies: constrainedBodies = plan.constrainedBodies,
      accounts: constrainedAccounts = plan.constrainedAccounts,
    } = rows ?? {};
    const { dimension, slotCount, freeCount, vertexCount } = layout;
    this.#inEnergy = byInstance(plan.energyAccounts);
    this.#inConstraints = byInstance(constrainedAccounts);
    this.#rowOfAccount = new Map(constrainedAccounts.map((account, i) => [account, constrainedBodies.length + i]));
    this.#rowOfBody = new Int32Array(surface.mesh.bodies.idLimit).fill(-1);
    constrainedBodies.forEach((body, row) => this.#rowOfBody[body] = row);
    this.#bodiesDoWork = plan.bodies.some((body) => doesWork(surface, body));

    const rowCount = constrainedBodies.length + constrainedAccounts.length;
    const pattern = this.pattern = new ConstraintPattern(layout, rowCount === 1);
    const passes = fuse(plan.pieces).filter((pass) => this.#addDerivatives(pass));
    for (const { term } of plan.coupledPieces) {
      for (const account of this.#inConstraints.get(term.instance) ?? []) {
        pattern.addEverywhere(this.#rowOfAccount.get(account)!, 0, vertexCount);
      }
    }
    // The inverse of a mass matrix spreads each gradient over every vertex.
    const firstDense = plan.watchlist.watch(() => surface.settings.approximateCurvature) ? 0 : vertexCount;
    for (let row = 0; row < rowCount; row++) pattern.addEverywhere(row, firstDense, freeCount);
    pattern.finish();

    const vectors = this.#vectors = plan.arena.doubles((slotCount + pattern.rows.length) * dimension);
    this.force = vectors.subarray(0, freeCount * dimension);
    this.normals = vectors.subarray(slotCount * dimension, (slotCount + pattern.starts[freeCount]) * dimension);
    this.passes = passes.map((pass) => toPass(pass, layout, vectors));
    this.#sweep = backend.prepare(this.passes);
  }

  /** The totals must have been measured at these positions. Optimizing parameters are left at 0. */
  compute(): void {
    const { plan } = this;
    if (plan.surface.settings.idealGas) plan.stencils.forEach((stencil) => stencil.expireColumns());
    redoIfLost(() => {
      plan.loops.clear(this.#vectors);
      this.#sweep.run(plan.exact);
    });
    this.#foldImages();
    this.#addCoupledSums();
  }

  /** For each vector that the passes write, the one at a free slot that it is a part of. */
  twins(): Int32Array {
    const twins = new Int32Array(this.#vectors.length / this.plan.layout.dimension).map((_, vector) => vector);
    this.#eachImageVector((_, vector, twin) => twins[vector] = twin);
    return twins;
  }

  dispose(): void {
    this.#sweep.dispose();
  }

  #slope(account: Account, instance: MethodInstance): Scalar {
    return uniform(`slope ${this.#slopeCount++}`, () => account.slope(instance));
  }

  /** The factor with which a piece enters the energy. */
  #energyFactor({ term: { instance, bodySides } }: Piece): Scalar {
    if (!bodySides) return sum((this.#inEnergy.get(instance) ?? []).map((account) => this.#slope(account, instance)));
    if (!this.#bodiesDoWork) return 0;
    const { surface } = this.plan;
    const jump = (id: number): number =>
      netPressure(surface, bodySides[2 * id + 1]) - netPressure(surface, bodySides[2 * id]);
    return perElement(`pressure jump ${this.#slopeCount++}`, jump);
  }

  /** `rows` has the constraint of each group, or −1. */
  #destination(stencil: Stencil, sign: 1 | -1, rows: readonly number[], groupOfRow?: Int32Array): Destination {
    const { pattern, plan: { layout } } = this;
    if (pattern.isFull && rows.every((row) => row === 0)) {
      return { vectors: stencil.slots, offset: layout.slotCount, sign };
    }
    return { vectors: pattern.tableFor(stencil, rows, groupOfRow), sign };
  }

  #bodyDestinations({ stencil, groups }: Piece): Destination[] {
    if (!groups || this.#rowOfBody.every((row) => row < 0)) return [];
    return ([[groups.fronts, 1], [groups.backs, -1]] as const).flatMap(([bodies, sign]) => {
      const rows = bodies.map((body) => this.#rowOfBody[body]);
      return rows.some((row) => row >= 0) ? [this.#destination(stencil, sign, rows, groups.ofRow)] : [];
    });
  }

  /** Returns whether the pass has anything to do. */
  #addDerivatives({ pieces, derivatives }: FusedPass): boolean {
    const { stencil } = pieces[0];
    const energy = sum(pieces.map((piece) => mul(this.#energyFactor(piece), piece.potential)));
    if (energy !== 0) derivatives.push({ potential: energy, destinations: [{ vectors: stencil.slots, sign: -1 }] });
    for (const piece of pieces) {
      const { potential, term: { instance } } = piece;
      const destinations = this.#bodyDestinations(piece);
      if (destinations.length > 0) derivatives.push({ potential, destinations });
      for (const account of this.#inConstraints.get(instance) ?? []) {
        derivatives.push({
          potential: mul(this.#slope(account, instance), potential),
          destinations: [this.#destination(stencil, 1, [this.#rowOfAccount.get(account)!])],
        });
      }
    }
    return derivatives.length > 0;
  }

  #eachImageVector(visit: (image: number, vector: number, twin: number) => void): void {
    const { pattern, plan: { layout: { freeCount, slotCount, imageSources } } } = this;
    for (let image = 0; image < imageSources.length; image++) {
      const slot = freeCount + image;
      const source = imageSources[image];
      visit(image, slot, source);
      for (let entry = pattern.starts[slot]; entry < pattern.starts[slot + 1]; entry++) {
        visit(image, slotCount + entry, slotCount + pattern.find(source, pattern.rows[entry]));
      }
    }
  }

  #foldImages(): void {
    const { layout, layout: { dimension } } = this.plan;
    this.#eachImageVector((image, vector, twin) =>
      layout.pullBack(image, this.#vectors, vector * dimension, twin * dimension)
    );
  }

  #addCoupledSums(): void {
    const { dimension, vertexOfSlot } = this.plan.layout;
    for (const { term: { instance }, sum: coupled } of this.plan.coupledPieces) {
      const energies = this.#inEnergy.get(instance) ?? [];
      const constraints = this.#inConstraints.get(instance) ?? [];
      if (energies.length + constraints.length === 0) continue;
      const byVertex = coupled.gradient();
      const add = (factor: number, to: Float64Array, place: (slot: number) => number): void =>
        vertexOfSlot.forEach((vertex, slot) => {
          const at = place(slot) * dimension;
          for (let axis = 0; axis < dimension; axis++) to[at + axis] += factor * byVertex[vertex * dimension + axis];
        });
      for (const account of energies) add(-account.slope(instance), this.force, (slot) => slot);
      for (const account of constraints) {
        add(account.slope(instance), this.normals, (slot) => this.pattern.find(slot, this.#rowOfAccount.get(account)!));
      }
    }
  }
}
