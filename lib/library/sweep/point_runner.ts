import type { Point } from "./grid.ts";
import type { Recipe, SweepRow } from "./point.ts";

/** Runs points on a worker, one at a time. If the worker dies, its point fails and the next gets a new one. */
export class PointRunner {
  #worker: Worker | undefined;
  #settle: (row: SweepRow | undefined) => void = () => {};

  constructor(private readonly recipe: Recipe) {}

  /** Gives undefined if the runner is closed meanwhile. */
  run(point: Point): Promise<SweepRow | undefined> {
    const worker = this.#worker ??= new Worker(new URL("./sweep_worker.ts", import.meta.url), { type: "module" });
    return new Promise((resolve) => {
      this.#settle = resolve;
      worker.onmessage = ({ data }): void => resolve(data);
      worker.onerror = (event): void => {
        event.preventDefault();
        resolve({ parameters: point, values: {}, error: `The worker died: ${event.message.split("\n")[0]}` });
        this.close();
      };
      worker.postMessage({ recipe: this.recipe, point });
    });
  }

  close(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#settle(undefined);
  }
}
