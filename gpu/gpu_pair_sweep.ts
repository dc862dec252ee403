import type { PairPass, TableShape } from "../lib/compute/pairs/pair_pass.ts";
import type { Schedule } from "../lib/formula/schedule.ts";
import type { Device } from "./device.ts";
import { obstacle } from "./emit_wgsl.ts";
import { pairShader, WIDEST_PARTNER } from "./pair_shader.ts";
import { fillWithPairs, type Reals, sharedReals } from "./reals.ts";
import type { BufferPlan, Dispatch, Precision, Run } from "./protocol.ts";

/** Drivers cut short a thread that loops for too long. */
const PARTNERS_PER_DISPATCH = 16_384;
const INPUT_BUFFERS = [0, 1, 2];
const OUTPUT_BUFFERS = [3];
const ALL_BUFFERS = [...INPUT_BUFFERS, ...OUTPUT_BUFFERS];

/** Why a shader cannot run a pair pass, if it cannot. */
export function pairObstacle(pass: PairPass, plan: Schedule, precision: Precision): string | undefined {
  if (pass.runs) return "it follows a tree";
  if (pass.partners.width > WIDEST_PARTNER) return "its elements have too many numbers for a tile";
  if (pass.rows.count * pass.partners.count === 0) return "it is empty";
  return obstacle(plan, precision);
}

function bufferFor(array: Reals): BufferPlan {
  return { mirror: new Uint8Array(array.buffer), bytes: array.byteLength };
}

function fillTable(table: Reals, values: Float64Array): void {
  if (table instanceof Float64Array) table.set(values);
  else fillWithPairs(table, values);
}

/** A pair pass as one program of the device. */
export class GpuPairSweep {
  readonly #rows: Reals;
  readonly #partners: Reals;
  readonly #data: Reals;
  readonly #totals: Reals;
  readonly #results: Float64Array;
  readonly #id: number;
  readonly #run: Run;

  constructor(readonly device: Device, pass: PairPass, readonly plan: Schedule) {
    const { precision } = device.adapter;
    const reals = (length: number): Reals => sharedReals(precision, length);
    const table = ({ count, width }: TableShape): Reals => reals(count * width * (precision === "f64" ? 1 : 2));
    this.#rows = table(pass.rows);
    this.#partners = table(pass.partners);
    this.#data = reals(plan.data.length);
    this.#totals = reals(pass.rows.count * pass.terms.length);
    this.#results = new Float64Array(this.#totals.length);

    const dispatches: Dispatch[] = [];
    for (let from = 0; from < pass.partners.count; from += PARTNERS_PER_DISPATCH) {
      const shader = pairShader(
        pass,
        plan,
        precision,
        from,
        Math.min(from + PARTNERS_PER_DISPATCH, pass.partners.count),
      );
      dispatches.push({ shader, buffers: ALL_BUFFERS, threads: pass.rows.count });
    }
    const buffers = [this.#rows, this.#partners, this.#data, this.#totals].map(bufferFor);
    this.#id = device.build({ buffers, dispatches });
    this.#run = { uploads: INPUT_BUFFERS, sequence: [...dispatches.keys()], downloads: OUTPUT_BUFFERS };
  }

  run(rows: Float64Array, partners: Float64Array): Float64Array {
    fillTable(this.#rows, rows);
    fillTable(this.#partners, partners);
    this.#data.set(this.plan.data.map((datum) => datum.read(0)));
    this.device.run(this.#id, this.#run);
    this.#results.set(this.#totals);
    return this.#results;
  }

  dispose(): void {
    this.device.drop(this.#id);
  }
}
