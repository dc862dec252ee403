import type { Pass } from "../lib/compute/backend.ts";
import type { Schedule } from "../lib/formula/schedule.ts";
import type { Device } from "./device.ts";
import { type Gather, gatherDerivatives, gatherShader, gatherSums, totalOffsets } from "./gather.ts";
import type { BufferPlan, Dispatch } from "./protocol.ts";
import { outputsPerRow, rowShader } from "./row_shader.ts";

type Reals = Float64Array | Float32Array;

/** A pass with its scheduled formulas. */
export interface ScheduledPass {
  readonly pass: Pass;
  readonly plan: Schedule;
}

/** Passes on the same positions, as one program of the device. */
export class GpuSweep {
  readonly #buffers: BufferPlan[] = [];
  readonly #dispatches: Dispatch[] = [];
  /** Each refreshes the mirror of an input, and says whether it changed. */
  readonly #inputs: [index: number, refresh: () => boolean][] = [];
  /** Each adds the results of a gather to where they belong. */
  readonly #deliveries: (() => void)[] = [];
  readonly #totals: Float64Array[] = [];
  readonly #results: Float64Array[][];
  readonly #id: number;

  constructor(readonly device: Device, passes: readonly ScheduledPass[]) {
    const positions = this.#addPositions(passes[0].pass.positions);
    this.#results = passes.map((scheduled) => this.#addPass(scheduled, positions));
    this.#id = device.build({ buffers: this.#buffers, dispatches: this.#dispatches });
  }

  /** If the device fails, nothing has been added to the gradients. */
  run(): readonly Float64Array[][] {
    this.device.run(this.#id, this.#inputs.filter(([, refresh]) => refresh()).map(([index]) => index));
    for (const totals of this.#totals) totals.fill(0);
    for (const deliver of this.#deliveries) deliver();
    return this.#results;
  }

  dispose(): void {
    this.device.drop(this.#id);
  }

  get #bytesPerReal(): number {
    return this.device.adapter.precision === "f64" ? 8 : 4;
  }

  #reals(length: number): Reals {
    const memory = new SharedArrayBuffer(length * this.#bytesPerReal);
    return this.#bytesPerReal === 8 ? new Float64Array(memory) : new Float32Array(memory);
  }

  #addBuffer(use: BufferPlan["use"], array: Reals | Int32Array): number {
    const mirror = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
    return this.#buffers.push({ use, mirror, bytes: mirror.length }) - 1;
  }

  #addInput(array: Reals, refresh: () => boolean): number {
    const index = this.#addBuffer("input", array);
    this.#inputs.push([index, refresh]);
    return index;
  }

  #addPositions(positions: Float64Array): number {
    if (this.#bytesPerReal === 8) return this.#addInput(positions, () => true);
    const pairs = this.#reals(2 * positions.length);
    return this.#addInput(pairs, () => {
      for (let i = 0; i < positions.length; i++) {
        pairs[2 * i] = positions[i];
        pairs[2 * i + 1] = positions[i] - pairs[2 * i];
      }
      return true;
    });
  }

  #addNumbers({ pass: { quadrature }, plan }: ScheduledPass): number {
    const uniforms = plan.data.filter((datum) => !datum.perElement);
    const tables = quadrature ? [...quadrature.weights, ...quadrature.shapes] : [];
    const numbers = this.#reals(uniforms.length + tables.length);
    numbers.set(tables, uniforms.length);
    return this.#addInput(numbers, () => {
      numbers.set(uniforms.map((datum) => datum.read(0)));
      return true;
    });
  }

  #addColumns({ pass: { stencil }, plan }: ScheduledPass): number {
    const data = plan.data.filter((datum) => datum.perElement);
    const columns = this.#reals(data.length * stencil.rows);
    let generation = -1;
    return this.#addInput(columns, () => {
      if (generation === stencil.generation) return false;
      generation = stencil.generation;
      data.forEach((datum, i) => columns.set(stencil.column(datum), i * stencil.rows));
      return true;
    });
  }

  #addPass(scheduled: ScheduledPass, positions: number): Float64Array[] {
    const { pass, plan } = scheduled;
    const { stencil } = pass;
    const bytes = stencil.rows * outputsPerRow(pass) * this.#bytesPerReal;
    const outputs = this.#buffers.push({ use: "scratch", bytes }) - 1;
    const slots = this.#addBuffer("constant", stencil.slots);
    this.#dispatches.push({
      shader: rowShader(pass, plan, this.device.adapter.precision),
      buffers: [positions, slots, this.#addNumbers(scheduled), this.#addColumns(scheduled), outputs],
      threads: stencil.rows,
    });
    const offsets = totalOffsets(pass);
    const totals = new Float64Array(offsets.at(-1)!);
    this.#totals.push(totals);
    this.#addGather(gatherSums(pass), outputs, totals);
    this.#addGather(gatherDerivatives(pass), outputs, pass.gradients);
    return pass.sums.map((_, which) => totals.subarray(offsets[which], offsets[which + 1]));
  }

  #addGather({ span, starts, terms, targets }: Gather, outputs: number, into: Float64Array): void {
    if (targets.length === 0) return;
    const results = this.#reals(targets.length * span);
    const tables = [this.#addBuffer("constant", starts), this.#addBuffer("constant", terms)];
    this.#dispatches.push({
      shader: gatherShader(span, this.device.adapter.precision),
      buffers: [outputs, ...tables, this.#addBuffer("output", results)],
      threads: results.length,
    });
    this.#deliveries.push(() => {
      for (let list = 0, from = 0; list < targets.length; list++) {
        for (let to = targets[list] * span; to < (targets[list] + 1) * span; to++) into[to] += results[from++];
      }
    });
  }
}
