import type { Schedule } from "../formula/schedule.ts";
import type { Destination, Pass } from "./backend.ts";

export type Buffer = Float64Array | Int32Array;

/**
 * Sums are stored after this many rows. V8 optimises a long loop while it runs, and gives up on reaching code after it
 * that has never run; this way there is none.
 */
export const BLOCK_ROWS = 64;

/** The arrays that a pass's kernel is called with. */
export class PassBuffers {
  readonly all: Buffer[] = [];
  /** An entry for each of the schedule's data; those that all elements share are to be filled before a run. */
  readonly uniforms: Float64Array;
  /** For each sum, a total for each group or chunk. */
  readonly results: readonly Float64Array[];
  readonly #targets = new Map<number, Float64Array>();

  constructor(private readonly pass: Pass, plan: Schedule) {
    const { arena, chunkCount } = pass.stencil;
    this.uniforms = arena.doubles(plan.data.length);
    this.results = pass.sums.map(({ groups }) => arena.doubles(groups?.count ?? chunkCount));
  }

  /** Its place in `all`, which it joins on first use. */
  placeOf(buffer: Buffer): number {
    return this.all.includes(buffer) ? this.all.indexOf(buffer) : this.all.push(buffer) - 1;
  }

  /** The vectors that a destination's indices count. */
  targetOf({ offset = 0 }: Destination): Float64Array {
    const { gradients, dimension } = this.pass;
    if (!this.#targets.has(offset)) this.#targets.set(offset, gradients.subarray(offset * dimension));
    return this.#targets.get(offset)!;
  }
}
