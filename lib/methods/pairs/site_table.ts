import { inputs } from "../../formula/graph.ts";
import type { AddEntry, Feature, JacobianEntry, Sites } from "./features.ts";

/** The features of some sites as a table with a row for each. Those that move with the vertices come first. */
export class SiteTable<Site> {
  readonly count: number;
  readonly width: number = 0;
  /** How many of the columns move with the vertices. */
  readonly movingWidth: number = 0;
  readonly numbers: Float64Array;
  readonly #placed = new Map<PropertyKey, { readonly feature: Feature<unknown>; readonly start: number }>();

  constructor({ elements, features }: Sites<Site>) {
    const isConstant = (name: keyof Site): number => features[name].pullBack ? 0 : 1;
    const names = (Object.keys(features) as (keyof Site)[]).sort((a, b) => isConstant(a) - isConstant(b));
    for (const name of names) {
      this.#placed.set(name, { feature: features[name], start: this.width });
      this.width += features[name].width;
      if (!isConstant(name)) this.movingWidth = this.width;
    }
    this.count = elements.length;
    this.numbers = new Float64Array(this.count * this.width);
  }

  /** Whether it has `jacobian` and `addCurvature`. */
  get isLocal(): boolean {
    return this.#placed.values().every(({ feature }) => feature.local || !feature.pullBack);
  }

  /** The first column of a feature. */
  columnOf(name: PropertyKey): number {
    return this.#placed.get(name)!.start;
  }

  /** A site whose numbers are a formula's inputs from `firstInput` on. */
  view(firstInput: number): Site {
    const views = [...this.#placed].map(([name, { feature, start }]) => [
      name,
      feature.view(inputs(feature.width, firstInput + start)),
    ]);
    return Object.fromEntries(views);
  }

  /** Measures the mesh as it is now. */
  refresh(): void {
    const numbers = this.numbers.fill(0);
    for (const { feature, start } of this.#placed.values()) feature.fill({ numbers, start, stride: this.width });
  }

  /** Adds to a gradient by vertex id, given the slopes by each site's moving columns. */
  pullBack(slopes: Float64Array, gradient: Float64Array): void {
    for (const { feature, start } of this.#placed.values()) {
      feature.pullBack?.({ numbers: slopes, start, stride: this.movingWidth }, gradient);
    }
  }

  /** For each site, the derivatives of its columns. */
  jacobian(): JacobianEntry[][] {
    const bySite = Array.from({ length: this.count }, (): JacobianEntry[] => []);
    for (const { feature, start } of this.#placed.values()) feature.local?.addJacobian(bySite, start);
    return bySite;
  }

  /** Adds the Hessian of each moving column, times the slope by it. */
  addCurvature(slopes: Float64Array, add: AddEntry): void {
    for (const { feature, start } of this.#placed.values()) {
      feature.local?.addCurvature({ numbers: slopes, start, stride: this.movingWidth }, add);
    }
  }
}
