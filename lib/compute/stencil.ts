import type { Datum } from "../formula/graph.ts";
import type { Arena } from "./arena.ts";

/** Sums are taken chunk by chunk, so this size, and never the number of threads, decides how they round. */
export const CHUNK_ROWS = 2048;

const COLOURS = 31;

/** An order for chunks that write to their nodes. Chunks of one colour share no node and may run at once. */
export interface ChunkOrder {
  readonly chunks: Int32Array;
  /** For each place in `chunks`, how many chunks must have finished before it starts. */
  readonly waitFor: Int32Array;
}

/** A table with a row for each element, naming the slots of the `width` positions that its formula reads. */
export class Stencil {
  readonly #columns = new Map<string, { values: Float64Array; generation: number }>();
  #generation = 0;
  #colouring: ChunkOrder | undefined;

  constructor(
    readonly elements: Int32Array,
    readonly width: number,
    /** In shared memory. */
    readonly slots: Int32Array,
    /** For the arrays that last as long as the stencil. */
    readonly arena: Arena,
  ) {}

  get rows(): number {
    return this.elements.length;
  }

  get chunkCount(): number {
    return Math.ceil(this.rows / CHUNK_ROWS);
  }

  /** Rises whenever the columns go out of date. */
  get generation(): number {
    return this.#generation;
  }

  /** Makes `column` read its data again. */
  expireColumns(): void {
    this.#generation++;
  }

  /** A datum's value for each row. One datum always gives the same array. */
  column(datum: Datum): Float64Array {
    let column = this.#columns.get(datum.key);
    if (!column) this.#columns.set(datum.key, column = { values: this.arena.doubles(this.rows), generation: -1 });
    if (column.generation !== this.#generation) {
      readColumn(datum, this.elements, column.values);
      column.generation = this.#generation;
    }
    return column.values;
  }

  colouring(slotCount: number): ChunkOrder {
    const usedAtSlot = (): Int32Array => this.arena.integers(this.chunkCount > 1 ? slotCount : 0);
    return this.#colouring ??= colourChunks(this.slots, CHUNK_ROWS * this.width, usedAtSlot());
  }
}

/**
 * Greedy colouring of runs of `span` slots. A chunk for which no colour is left runs alone, after the others.
 * `usedAtSlot` has a zero for each slot.
 */
export function colourChunks(slots: Int32Array, span: number, usedAtSlot: Int32Array): ChunkOrder {
  const colours = Array.from({ length: Math.ceil(slots.length / span) }, (_, chunk) => {
    if (slots.length <= span) return 0;
    const colour = claimColour(slots.subarray(chunk * span, (chunk + 1) * span), usedAtSlot);
    return colour < COLOURS ? colour : COLOURS + chunk;
  });
  const chunks = Int32Array.from(colours.keys()).sort((a, b) => colours[a] - colours[b] || a - b);
  const waitFor = new Int32Array(chunks.length);
  for (let i = 1; i < chunks.length; i++) {
    waitFor[i] = colours[chunks[i]] === colours[chunks[i - 1]] ? waitFor[i - 1] : i;
  }
  return { chunks, waitFor };
}

function readColumn(datum: Datum, elements: Int32Array, values: Float64Array): void {
  for (let row = 0; row < elements.length; row++) values[row] = datum.read(elements[row]);
}

/** The lowest colour that none of the slots has yet, which they then get. */
function claimColour(slots: Int32Array, usedAtSlot: Int32Array): number {
  const used = coloursAt(slots, usedAtSlot);
  const colour = 31 - Math.clz32(~used & (used + 1));
  if (colour < 0 || colour >= COLOURS) return COLOURS;
  for (let i = 0; i < slots.length; i++) usedAtSlot[slots[i]] |= 1 << colour;
  return colour;
}

function coloursAt(slots: Int32Array, usedAtSlot: Int32Array): number {
  let used = 0;
  for (let i = 0; i < slots.length; i++) used |= usedAtSlot[slots[i]];
  return used;
}
