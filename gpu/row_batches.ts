/** A pass runs in batches of rows, so that what its rows write fits in a buffer however large the mesh is. */
import type { Pass } from "../lib/compute/backend.ts";
import type { Schedule } from "../lib/formula/schedule.ts";
import type { TermVisitor } from "./gather.ts";
import type { DeviceArray, ProgramBuilder } from "./program_builder.ts";
import { BYTES_PER_REAL } from "./reals.ts";
import { outputsPerRow, rowCode } from "./row_shader.ts";

const LARGEST_BATCH_BYTES = 64 << 20;
const ROWS_PER_THREAD = 32;

/** A pass with its scheduled formulas. */
export interface ScheduledPass {
  readonly pass: Pass;
  readonly plan: Schedule;
}

/** The rows `from` to `to` of a pass. The next batch overwrites their outputs. */
export class Batch {
  constructor(readonly pass: Pass, readonly from: number, readonly to: number, readonly outputs: DeviceArray) {}

  /** Visits each row's part of one sum, with the row's group. */
  eachPart(sum: number, visit: (group: number, output: number) => void): void {
    const { groups } = this.pass.sums[sum];
    const stride = outputsPerRow(this.pass);
    for (let row = this.from; row < this.to; row++) visit(groups?.ofRow[row] ?? 0, (row - this.from) * stride + sum);
  }

  /** Visits each vector that is to be added to one of `Pass.gradients`, whose index is the target. */
  eachSlope(visit: TermVisitor): void {
    const { dimension, sums, derivatives, stencil: { width } } = this.pass;
    const stride = outputsPerRow(this.pass);
    derivatives.forEach(({ destinations }, which) => {
      for (const { vectors, offset = 0, sign } of destinations) {
        for (let row = this.from; row < this.to; row++) {
          const first = (row - this.from) * stride + sums.length + which * width * dimension;
          for (let node = 0; node < width; node++) {
            const vector = vectors[row * width + node];
            if (vector >= 0) visit(offset + vector, first + node * dimension, sign);
          }
        }
      }
    });
  }
}

function addNumbers(builder: ProgramBuilder, { pass: { quadrature }, plan }: ScheduledPass): DeviceArray {
  const uniforms = plan.data.filter((datum) => !datum.perElement);
  const tables = quadrature ? [...quadrature.weights, ...quadrature.shapes] : [];
  return builder.input(uniforms.length + tables.length, (numbers) => {
    numbers.set([...uniforms.map((datum) => datum.read(0)), ...tables]);
    return true;
  });
}

function addColumns(builder: ProgramBuilder, { pass: { stencil }, plan }: ScheduledPass, batch: Batch): DeviceArray {
  const data = plan.data.filter((datum) => datum.perElement);
  const { from, to } = batch;
  let generation = -1;
  return builder.input(data.length * (to - from), (columns) => {
    if (generation === stencil.generation) return false;
    generation = stencil.generation;
    data.forEach((datum, i) => columns.set(stencil.column(datum).subarray(from, to), i * (to - from)));
    return true;
  });
}

/** Adds the dispatches that evaluate a pass. After each batch, `gather` adds those that take its outputs away. */
export function addPass(
  builder: ProgramBuilder,
  scheduled: ScheduledPass,
  positions: DeviceArray,
  gather: (batch: Batch) => void,
): void {
  const { pass, plan } = scheduled;
  const { rows, width, slots } = pass.stencil;
  const room = Math.min(LARGEST_BATCH_BYTES, builder.device.adapter.largestBinding) / BYTES_PER_REAL[builder.precision];
  // A row takes at most this many reals in any buffer. The lists that gather it name an output at most twice.
  const rowSize = Math.max(2 * outputsPerRow(pass), plan.data.length, width);
  const batchRows = Math.min(rows, Math.max(1, Math.floor(room / rowSize)));
  const outputs = builder.scratch(batchRows * outputsPerRow(pass));
  const numbers = addNumbers(builder, scheduled);
  const code = rowCode(pass, plan, builder.precision);
  const itemsPerThread = pass.quadrature ? 1 : ROWS_PER_THREAD;
  for (let from = 0; from < rows; from += batchRows) {
    const batch = new Batch(pass, from, Math.min(rows, from + batchRows), outputs);
    const batchSlots = builder.table(slots.subarray(from * width, batch.to * width));
    const reads = { positions, slots: batchSlots, numbers, columns: addColumns(builder, scheduled, batch) };
    builder.dispatch({ reads, writes: { outputs }, over: "slots", span: width, itemsPerThread, code });
    gather(batch);
  }
}
