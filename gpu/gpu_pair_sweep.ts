import type { PairPass, TableShape } from "../lib/compute/pairs/pair_pass.ts";
import { sharedDoubles } from "../lib/base/shared_arrays.ts";
import type { Schedule } from "../lib/formula/schedule.ts";
import type { Device } from "./device.ts";
import { obstacle } from "./emit_wgsl.ts";
import { pairShader, WIDEST_PARTNER } from "./pair_shader.ts";
import type { BufferPlan, Dispatch, Precision } from "./protocol.ts";

/** Drivers cut short a thread that loops for too long. */
const PARTNERS_PER_DISPATCH = 16_384;
const INPUT_BUFFERS = [0, 1, 2];
const ALL_BUFFERS = [0, 1, 2, 3];

type Reals = Float64Array | Float32Array;

/** Why a shader cannot run a pair pass, if it cannot. */
export function pairObstacle(pass: PairPass, plan: Schedule, precision: Precision): string | undefined {
  if (pass.runs) return "it follows a tree";
  if (pass.partners.width > WIDEST_PARTNER) return "its elements have too many numbers for a tile";
  if (pass.rows.count * pass.partners.count === 0) return "it is empty";
  return obstacle(plan, precision);
}

function bufferFor(use: BufferPlan["use"], array: Reals): BufferPlan {
  return { use, mirror: new Uint8Array(array.buffer), bytes: array.byteLength };
}

/** In single precision each number becomes two floats that add up to it. */
function fillTable(table: Reals, values: Float64Array): void {
  if (table instanceof Float64Array) return table.set(values);
  for (let i = 0; i < values.length; i++) {
    table[2 * i] = values[i];
    table[2 * i + 1] = values[i] - table[2 * i];
  }
}

/** A pair pass as one program of the device. */
export class GpuPairSweep {
  readonly #rows: Reals;
  readonly #partners: Reals;
  readonly #data: Reals;
  readonly #totals: Reals;
  readonly #results: Float64Array;
  readonly #id: number;

  constructor(readonly device: Device, pass: PairPass, readonly plan: Schedule) {
    const { precision } = device.adapter;
    const reals = (length: number): Reals =>
      precision === "f64" ? sharedDoubles(length) : new Float32Array(new SharedArrayBuffer(4 * length));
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
    const inputs = [this.#rows, this.#partners, this.#data].map((array) => bufferFor("input", array));
    this.#id = device.build({ buffers: [...inputs, bufferFor("output", this.#totals)], dispatches });
  }

  run(rows: Float64Array, partners: Float64Array): Float64Array {
    fillTable(this.#rows, rows);
    fillTable(this.#partners, partners);
    this.#data.set(this.plan.data.map((datum) => datum.read(0)));
    this.device.run(this.#id, INPUT_BUFFERS);
    this.#results.set(this.#totals);
    return this.#results;
  }

  dispose(): void {
    this.device.drop(this.#id);
  }
}
