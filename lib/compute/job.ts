import { compileSource } from "../formula/emit_js.ts";
import type { ExternalFunction } from "../formula/graph.ts";
import { type FactorWork, PartFactorer } from "../linalg/ldl/parts.ts";
import { SimdWorkspace } from "../linalg/ldl/simd_workspace.ts";
import { PlainWorkspace, type Workspace } from "../linalg/ldl/workspace.ts";
import { type PairProgram, tileRunner } from "./pairs/pair_kernel.ts";
import { CHUNK_ROWS, type ChunkOrder } from "./stencil.ts";

export type Buffer = Float64Array | Int32Array;

/** A generated loop over the rows `from` to `to` of one chunk. */
export type Kernel = (
  buffers: readonly Buffer[],
  from: number,
  to: number,
  chunk: number,
  callees?: readonly ExternalFunction[],
) => void;

/** The JavaScript of a function that makes a kernel from a `Workspace`, which has SIMD if its module is given. */
export interface DenseProgram {
  readonly maker: string;
  readonly simd?: WebAssembly.Module;
}

/** V8 treats what a kernel closes over as constants only while its maker has run once. */
const denseKernels = new WeakMap<object, Kernel>();

function denseKernel({ maker, simd }: DenseProgram): Kernel {
  const make = compileSource<(workspace: Workspace) => Kernel>(`${simd ? "/* SIMD */" : ""}${maker}`);
  if (!denseKernels.has(make)) denseKernels.set(make, make(simd ? new SimdWorkspace(simd) : new PlainWorkspace()));
  return denseKernels.get(make)!;
}

/** A kernel with its arguments, in a form that can be sent to a worker. */
export interface Job {
  /** The JavaScript of a kernel, or a pair pass, whose chunks are its tiles, or the parts of a factorisation. */
  readonly source: string | DenseProgram | PairProgram | FactorWork;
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
export function kernelOf({ source }: Job, callees: readonly ExternalFunction[] = []): Kernel {
  if (typeof source === "string") return compileSource<Kernel>(source);
  if ("maker" in source) return denseKernel(source);
  if ("parts" in source) {
    const factorer = new PartFactorer(source);
    return (_, part) => factorer.publish(part);
  }
  const runTile = tileRunner(source, callees);
  return (_, from, to, tile) => runTile(from, to, tile);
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
