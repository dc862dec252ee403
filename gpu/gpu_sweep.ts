import type { Device } from "./device.ts";
import { type Lists, listTerms, sumLists } from "./gather.ts";
import { type DeviceArray, ProgramBuilder } from "./program_builder.ts";
import { fillWithPairs, sharedReals } from "./reals.ts";
import { addPass, type ScheduledPass } from "./row_batches.ts";

/** Passes on the same positions, as one program that uploads them and reads its results back. */
export class GpuSweep {
  readonly #builder: ProgramBuilder;
  readonly #downloads: number[] = [];
  /** Each adds the totals of some lists to where they belong, in double precision. */
  readonly #deliveries: (() => void)[] = [];
  readonly #results: Float64Array[][] = [];
  readonly #sequence: number[];
  readonly #id: number;

  constructor(readonly device: Device, passes: readonly ScheduledPass[]) {
    const builder = this.#builder = new ProgramBuilder(device);
    const positions = this.#addPositions(passes[0].pass.positions);
    this.#sequence = builder.sequence(() => passes.forEach((scheduled) => this.#addPass(scheduled, positions)));
    this.#id = builder.build();
  }

  /** If the device fails, nothing has been added to the gradients. */
  run(): readonly Float64Array[][] {
    const uploads = this.#builder.refreshInputs();
    this.device.run(this.#id, { uploads, sequence: this.#sequence, downloads: this.#downloads });
    for (const totals of this.#results.flat()) totals.fill(0);
    for (const deliver of this.#deliveries) deliver();
    return this.#results;
  }

  dispose(): void {
    this.device.drop(this.#id);
  }

  #addPositions(positions: Float64Array): DeviceArray {
    const inPairs = this.#builder.precision === "f32";
    return this.#builder.input(positions.length * (inPairs ? 2 : 1), (values) => {
      if (inPairs) fillWithPairs(values, positions);
      else values.set(positions);
      return true;
    }, inPairs ? "vec2<f32>" : "real");
  }

  #addPass(scheduled: ScheduledPass, positions: DeviceArray): void {
    const { sums, dimension, gradients } = scheduled.pass;
    const results = sums.map(({ groups }) => new Float64Array(groups?.count ?? 1));
    this.#results.push(results);
    addPass(this.#builder, scheduled, positions, (batch) => {
      results.forEach((totals, sum) => {
        const parts = listTerms(totals.length, (visit) => batch.eachPart(sum, (group, part) => visit(group, part, 1)));
        this.#addGather(parts, 1, batch.outputs, totals);
      });
      const slopes = listTerms(gradients.length / dimension, (visit) => batch.eachSlope(visit));
      this.#addGather(slopes, dimension, batch.outputs, gradients);
    });
  }

  #addGather(lists: Lists, span: number, outputs: DeviceArray, into: Float64Array): void {
    const { targets } = lists;
    if (targets.length === 0) return;
    const totals = this.#builder.mirrored(sharedReals(this.#builder.precision, targets.length * span));
    sumLists(this.#builder, lists, { span, values: outputs }, totals);
    this.#downloads.push(totals.index);
    const { values } = totals;
    this.#deliveries.push(() => {
      for (let list = 0, from = 0; list < targets.length; list++) {
        for (let to = targets[list] * span; to < (targets[list] + 1) * span; to++) into[to] += values[from++];
      }
    });
  }
}
