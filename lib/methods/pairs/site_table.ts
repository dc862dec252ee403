import { inputs } from "../../formula/graph.ts";
import type { Feature, Sites } from "./features.ts";

/** The features of some sites as a table with a row for each. Those that move with the vertices come first. */
export class SiteTable<Site> {
  readonly count: number;
  readonly width: number = 0;
  /** How many of the columns move with the vertices. */
  readonly movingWidth: number = 0;
  readonly numbers: Float64Array;
  readonly #placed = new Map<keyof Site, { readonly feature: Feature<unknown>; readonly start: number }>();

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

  /** The first column of a feature. */
  columnOf(name: keyof Site): number {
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
}
