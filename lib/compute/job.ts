import { compileSource } from "../formula/emit_js.ts";
import type { ExternalFunction } from "../formula/graph.ts";
import { type FactorWork, PartFactorer } from "../linalg/ldl/parts.ts";
import { denseKernel, type DenseProgram } from "./dense_program.ts";
import { type PairProgram, tileRunner } from "./pairs/pair_kernel.ts";
import type { Buffer } from "./pass_buffers.ts";
import { type ArenaProgram, chunkRunner } from "./simd/arena_program.ts";
import { CHUNK_ROWS, type ChunkOrder } from "./stencil.ts";

/** A generated loop over the rows `from` to `to` of one chunk. */
export type Kernel = (
  buffers: readonly Buffer[],
  from: number,
  to: number,
  chunk: number,
  callees?: readonly ExternalFunction[],
) => void;

/** A kernel with its arguments, in a form that can be sent to a worker. */
export interface Job {
  /** A kernel in JavaScript or WebAssembly, or a pair pass, whose chunks are its tiles, or the parts of a factorisation. */
  readonly source: string | DenseProgram | ArenaProgram | PairProgram | FactorWork;
  /** All in shared memory. */
  readonly buffers: readonly Buffer[];
  readonly rows: number;
  /** Absent if the chunks write nothing in common. */
  readonly order?: ChunkOrder;
  /** Rows in a chunk, if not `CHUNK_ROWS`. */
  readonly chunkRows?: number;
  /** How many times as long as the first chunk another may take, if they are not alike. */
  readonly spread?: number;
}

/** Compiles a job's kernel for the calling thread. */
export function kernelOf({ source, buffers }: Job, callees: readonly ExternalFunction[] = []): Kernel {
  if (typeof source === "string") return compileSource<Kernel>(source);
  if ("statements" in source) return denseKernel(source, callees.length > 0);
  if ("parts" in source) {
    const factorer = new PartFactorer(source);
    return (_, part) => factorer.publish(part);
  }
  const run = "module" in source ? chunkRunner(source, buffers) : tileRunner(source, callees);
  return (_, from, to, chunk) => run(from, to, chunk);
}

export function chunkCount(job: Job): number {
  return Math.ceil(job.rows / (job.chunkRows ?? CHUNK_ROWS));
}

/** Runs the chunk at one place in the job's order. */
export function runChunk(job: Job, kernel: Kernel, place: number, callees?: readonly ExternalFunction[]): void {
  const chunk = job.order ? job.order.chunks[place] : place;
  const size = job.chunkRows ?? CHUNK_ROWS;
  kernel(job.buffers, chunk * size, Math.min(job.rows, (chunk + 1) * size), chunk, callees);
}
