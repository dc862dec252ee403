/** The outer loops of a pair pass, which every thread runs round a generated inner loop. */
import { instantiate } from "../../base/wasm/module.ts";
import { compileSource } from "../../formula/emit_js.ts";
import type { ExternalFunction } from "../../formula/graph.ts";
import { type PartnerRuns, type Reach, sidesReached, type TableShape } from "./pair_pass.ts";

/** Adds the partners `from` to `to` into the totals of two rows, which may be one row. All are places in `numbers`. */
export type InnerLoop = (
  firstRow: number,
  secondRow: number,
  firstTotals: number,
  secondTotals: number,
  from: number,
  to: number,
) => void;

/** What the source of a scalar inner loop evaluates to. */
type InnerLoopFactory = (numbers: Float64Array, callees: readonly ExternalFunction[]) => InnerLoop;

/** A table and the place of its first number. */
export interface PlacedTable extends TableShape {
  readonly start: number;
}

/** A pair pass in a form that can be sent to a worker. */
export interface PairProgram {
  /** JavaScript, or else a module and the memory that `numbers` is a view of. */
  readonly code: string | { readonly module: WebAssembly.Module; readonly memory: WebAssembly.Memory };
  /** The formula's data, followed by the three tables. */
  readonly numbers: Float64Array;
  readonly rows: PlacedTable;
  readonly partners: PlacedTable;
  readonly totals: PlacedTable;
  readonly reach: Reach;
  readonly runs?: PartnerRuns;
}

function innerLoop({ code, numbers }: PairProgram, callees: readonly ExternalFunction[]): InnerLoop {
  if (typeof code === "string") return compileSource<InnerLoopFactory>(code)(numbers, callees);
  return instantiate<{ accumulate: InnerLoop }>(code.module, code.memory).accumulate;
}

/** Returns a function that totals one tile, whose rows are `from` to `to`. */
export function tileRunner(
  program: PairProgram,
  callees: readonly ExternalFunction[],
): (from: number, to: number, tile: number) => void {
  const { rows, partners, totals, reach, runs } = program;
  const { earlier, later } = sidesReached(reach);
  const accumulate = innerLoop(program, callees);

  function meet(first: number, second: number, from: number, to: number): void {
    if (from >= to) return;
    accumulate(
      rows.start + first * rows.width,
      rows.start + second * rows.width,
      totals.start + first * totals.width,
      totals.start + second * totals.width,
      partners.start + from * partners.width,
      partners.start + to * partners.width,
    );
  }

  /** Two neighbouring rows share every partner but each other. */
  function meetWithinReach(first: number, second: number, from: number, to: number): void {
    if (reach === "all") return meet(first, second, from, to);
    if (earlier) meet(first, second, from, Math.min(to, first));
    if (earlier) meet(second, second, Math.max(from, first), Math.min(to, second));
    if (later) meet(first, first, Math.max(from, first + 1), Math.min(to, second + 1));
    if (later) meet(first, second, Math.max(from, second + 1), to);
  }

  return (from, to, tile) => {
    for (let first = from; first < to; first += 2) {
      const second = Math.min(first + 1, to - 1);
      if (!runs) {
        meetWithinReach(first, second, 0, partners.count);
        continue;
      }
      for (let run = runs.starts[tile]; run < runs.starts[tile + 1]; run += 2) {
        meetWithinReach(first, second, runs.bounds[run], runs.bounds[run + 1]);
      }
    }
  };
}
