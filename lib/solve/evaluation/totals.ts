import type { Backend, Sweep } from "../../compute/backend.ts";
import { redoIfLost } from "../../compute/thread_pool.ts";
import type { MethodInstance } from "../../model/declarations.ts";
import type { Account } from "./accounts.ts";
import { doesWork, settleVolumes, workOf } from "./body_energy.ts";
import { fuse, toPass } from "./pass_builder.ts";
import type { CoupledPiece, Piece, Plan } from "./plan.ts";

/** How much to evaluate. Each includes those before it; "energy" includes the area. */
export type Extent = "constraints" | "energy" | "everything";

/** The passes for one extent, and where each of their sums belongs. */
interface Measurement {
  readonly sweep: Sweep;
  readonly sums: readonly (readonly { readonly piece: Piece; readonly absolute: boolean }[])[];
  readonly coupled: readonly CoupledPiece[];
  readonly instances: ReadonlySet<MethodInstance>;
  readonly accounts: readonly Account[];
  readonly hasVolumes: boolean;
}

function addUp(parts: Float64Array): number {
  let total = 0;
  for (let i = 0; i < parts.length; i++) total += parts[i];
  return total;
}

/** Evaluates a plan at its layout's positions, and writes the results into the surface. */
export class Totals {
  readonly #measurements = new Map<Extent, Measurement>();
  readonly #workingBodies: Int32Array;
  readonly #volumes: Float64Array;
  /** Sums of the magnitudes of elements' values, which scale the tolerances. */
  readonly #volumeMagnitudes: Float64Array;
  readonly #magnitudes = new Map<MethodInstance, number>();

  constructor(readonly plan: Plan, readonly backend: Backend) {
    const { surface } = plan;
    this.#workingBodies = plan.bodies.filter((body) => doesWork(surface, body));
    this.#volumes = new Float64Array(surface.mesh.bodies.idLimit);
    this.#volumeMagnitudes = new Float64Array(surface.mesh.bodies.idLimit);
  }

  measure(extent: Extent): void {
    const { plan } = this;
    const { surface, layout } = plan;
    const { sweep, sums, coupled, instances, accounts, hasVolumes } = this.#measurement(extent);
    layout.placeImages();
    if (plan.readsMesh) layout.store();
    const results = redoIfLost(() => sweep.run(plan.exact));
    const coupledValues = coupled.map(({ sum }) => sum.value());

    for (const instance of instances) instance.value = 0;
    this.#magnitudes.clear();
    this.#volumes.fill(0);
    this.#volumeMagnitudes.fill(0);
    sums.forEach((pass, p) => pass.forEach(({ piece, absolute }, s) => this.#book(piece, absolute, results[p][s])));
    coupled.forEach(({ term: { instance } }, i) => {
      instance.value = instance.modulus * coupledValues[i];
      this.#magnitudes.set(instance, Math.abs(coupledValues[i]));
    });
    if (hasVolumes) settleVolumes(surface, plan.bodies, this.#volumes);
    for (const account of accounts) account.update();
    if (extent === "constraints") return;
    surface.totalArea = plan.areaInstance.value;
    surface.totalEnergy = plan.energyAccounts.reduce((total, { quantity }) => total + quantity.value, 0) +
      this.#workingBodies.reduce((total, body) => total + workOf(surface, body), 0);
  }

  /** After "energy" has been measured, measures whatever else there is. */
  measureTheRest(): void {
    if (!this.#energyIsEverything()) this.measure("everything");
  }

  /**
   * Writes target − value for each constraint, as last measured, and returns the sum of their magnitudes, each in
   * units of its tolerance.
   */
  deficits(out: Float64Array): number {
    const { constrainedBodies, constrainedAccounts, omittedBody, surface: { settings, mesh: { bodies } } } = this.plan;
    const relative = (deficit: number, magnitude: number): number => Math.abs(deficit) / (magnitude || 1);
    let error = 0;
    let imbalance = 0;
    for (let row = 0; row < constrainedBodies.length; row++) {
      const body = constrainedBodies[row];
      out[row] = bodies.target[body] - bodies.volume[body];
      error += relative(out[row], this.#volumeMagnitudes[body]) / settings.targetTolerance;
      imbalance += out[row];
    }
    // The body that a filled torus leaves out has what the others lack, and Evolver counts that too.
    if (omittedBody) error += relative(imbalance, this.#volumeMagnitudes[omittedBody]) / settings.targetTolerance;
    constrainedAccounts.forEach((account, i) => {
      const { role, target, value, tolerance } = account.quantity;
      const deficit = out[constrainedBodies.length + i] = role === "fixed" ? target - value : 0;
      error += relative(deficit, this.#magnitudeOf(account)) / (tolerance > 0 ? tolerance : settings.targetTolerance);
    });
    return error;
  }

  /** The largest of the deficits, each as a share of its constraint's own size. */
  largestRelativeDeficit(deficits: Float64Array): number {
    const { constrainedBodies, constrainedAccounts, surface: { mesh, totalArea } } = this.plan;
    // A target of 0 is measured against a tiny cube on the surface's own scale.
    const leastVolume = 1e-6 * totalArea ** (1 + 1 / mesh.surfaceDimension) / constrainedBodies.length;
    return deficits.reduce((largest, deficit, row) => {
      const account = constrainedAccounts[row - constrainedBodies.length];
      const size = account
        ? Math.max(Math.abs(account.quantity.target), this.#magnitudeOf(account))
        : Math.max(Math.abs(mesh.bodies.target[constrainedBodies[row]]), leastVolume);
      return Math.max(largest, Math.abs(deficit) / (size || 1));
    }, 0);
  }

  dispose(): void {
    for (const { sweep } of this.#measurements.values()) sweep.dispose();
  }

  #magnitudeOf(account: Account): number {
    const share = (instance: MethodInstance): number =>
      Math.abs(account.slope(instance)) * (this.#magnitudes.get(instance) ?? 0);
    return account.instances.reduce((total, instance) => total + share(instance), 0);
  }

  #book({ groups, term: { instance } }: Piece, absolute: boolean, parts: Float64Array): void {
    if (groups) groups.distribute(parts, absolute ? this.#volumeMagnitudes : this.#volumes, absolute ? 1 : -1);
    else if (absolute) this.#magnitudes.set(instance, (this.#magnitudes.get(instance) ?? 0) + addUp(parts));
    else instance.value += instance.modulus * addUp(parts);
  }

  #measurement(extent: Extent): Measurement {
    let measurement = this.#measurements.get(extent);
    if (!measurement) {
      const same = extent === "everything" && this.#energyIsEverything();
      measurement = same ? this.#measurement("energy") : this.#prepare(extent);
      if (!same) this.#measurements.set(extent, measurement);
    }
    return measurement;
  }

  #energyIsEverything(): boolean {
    const { accounts, energyAccounts, constrainedAccounts, actingInstances, surface } = this.plan;
    return energyAccounts.length + constrainedAccounts.length === accounts.length &&
      surface.instances.values().every((instance) => actingInstances.has(instance));
  }

  #prepare(extent: Extent): Measurement {
    const { plan } = this;
    const { constrainedAccounts, energyAccounts, surface } = plan;
    const accounts = extent === "everything"
      ? plan.accounts
      : [...constrainedAccounts, ...(extent === "energy" ? energyAccounts : [])];
    const instances = new Set(accounts.flatMap((account) => account.instances));
    if (extent !== "constraints") instances.add(plan.areaInstance);
    if (extent === "everything") surface.instances.forEach((instance) => instances.add(instance));
    const constrained = new Set(constrainedAccounts.flatMap((account) => account.instances));
    const hasVolumes = extent !== "constraints" || plan.constrainedBodies.length > 0;

    const fused = fuse(plan.pieces.filter(({ groups, term }) => groups ? hasVolumes : instances.has(term.instance)));
    const sums = fused.map((pass) =>
      pass.pieces.flatMap((piece) => {
        const needsMagnitude = piece.groups
          ? surface.settings.everythingQuantities
          : constrained.has(piece.term.instance);
        return (needsMagnitude ? [false, true] : [false]).map((absolute) => {
          pass.sums.push({ value: piece.value, absolute, groups: piece.groups });
          return { piece, absolute };
        });
      })
    );
    const sweep = this.backend.prepare(fused.map((pass) => toPass(pass, plan.layout)));
    const coupled = plan.coupledPieces.filter(({ term }) => instances.has(term.instance));
    return { sweep, sums, coupled, instances, accounts, hasVolumes };
  }
}
