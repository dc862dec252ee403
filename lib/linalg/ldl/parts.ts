/** The elimination tree in parts. Those of one level need nothing from each other, so any thread can factor one. */
import { release } from "../../base/release.ts";
import { sharedCopy, sharedDoubles, sharedIntegers } from "../../base/shared_arrays.ts";
import type { Analysis } from "./analysis.ts";
import { Factors, type FactorStorage, type InversePivots, StorageNeeds } from "./factors.ts";
import { Front } from "./front.ts";
import { Multifrontal, type Remainder } from "./multifrontal.ts";
import { simdKernels, SimdWorkspace } from "./simd_workspace.ts";
import { STRIP, triangleLength, wholeStrips, type Workspace } from "./workspace.ts";

/** The supernodes from `first` to `last` that are in no earlier part, with room for what they make. */
export interface Part {
  readonly first: number;
  readonly last: number;
  /** The earlier parts whose remainders it takes, in the order of their supernodes. */
  readonly inner: readonly number[];
  /** How many parts the earlier levels have. */
  readonly follows: number;
  /** An estimate, to compare with the other parts'. */
  readonly cost: number;
  readonly storage: FactorStorage;
  readonly remainder: Float64Array;
  /** Whether all is published, the remainder's eliminated rows, and the number and labels of its postponed ones. */
  readonly outcome: Int32Array;
}

/** All that a thread needs, in shared memory. The numbers change from one factorisation to the next. */
export interface FactorWork {
  readonly analysis: Analysis;
  /** The last holds the roots. */
  readonly parts: readonly Part[];
  readonly values: Float64Array;
  readonly scale: Float64Array;
  readonly pivots: InversePivots;
  readonly zeroTolerance: Float64Array;
  readonly kernels: WebAssembly.Module;
}

/** Runs `PartFactorer.publish` on every part, on any threads, each after the parts that it follows. */
export type PartSharing = (work: FactorWork) => { run(): void; dispose(): void };

/** The most that a part of each level has beneath it, as a share of the whole work. Each remainder costs memory. */
const LEVEL_SHARES = [1 / 7, 0.6];
const SMALLEST_SHARE = 1 / 300;
/** Moving an entry of a front about costs as much as this many operations of the SIMD kernels. */
const ENTRY_COST = 20;
/** A remainder has room for this many postponed pivots. */
const MOST_POSTPONED = 64;
const OUTCOME_HEADER = 3;

function frontWidth({ firstColumn }: Analysis, supernode: number): number {
  return firstColumn[supernode + 1] - firstColumn[supernode];
}

function borderLength({ border }: Analysis, supernode: number): number {
  return border.start[supernode + 1] - border.start[supernode];
}

/** For each supernode: its subtree's cost and first supernode, and the cost of its parent's subtree. */
function measureSubtrees(analysis: Analysis): { cost: Float64Array; first: Int32Array; above: Float64Array } {
  const { start, items } = analysis.children;
  const count = start.length - 1;
  const [cost, first, above] = [new Float64Array(count), new Int32Array(count), new Float64Array(count).fill(Infinity)];
  for (let supernode = 0; supernode < count; supernode++) {
    const width = frontWidth(analysis, supernode);
    const size = width / 2 + borderLength(analysis, supernode);
    cost[supernode] = (width + ENTRY_COST) * size * size;
    first[supernode] = start[supernode] < start[supernode + 1] ? first[items[start[supernode]]] : supernode;
    for (let child = start[supernode]; child < start[supernode + 1]; child++) cost[supernode] += cost[items[child]];
    for (let child = start[supernode]; child < start[supernode + 1]; child++) above[items[child]] = cost[supernode];
  }
  return { cost, first, above };
}

/** Level by level, the largest first. The choice changes no rounding. */
function chooseParts(analysis: Analysis): Part[] {
  const { cost, first, above } = measureSubtrees(analysis);
  const total = cost.reduce((sum, each, root) => above[root] === Infinity ? sum + each : sum, 0);
  const parts: Part[] = [];
  const isTaken = new Uint8Array(cost.length);
  let outermost: number[] = [];
  const addPart = (from: number, last: number, follows: number): void => {
    const inner = outermost.filter((part) => parts[part].first >= from && parts[part].last <= last);
    outermost = [...outermost.filter((part) => !inner.includes(part)), parts.length];
    const needs = new StorageNeeds();
    for (let supernode = from; supernode <= last; supernode++) {
      if (!isTaken[supernode]) needs.addFront(frontWidth(analysis, supernode), borderLength(analysis, supernode));
    }
    isTaken.fill(1, from, last + 1);
    parts.push({
      first: from,
      last,
      inner: inner.sort((one, other) => parts[one].first - parts[other].first),
      follows,
      cost: inner.reduce((own, part) => own - cost[parts[part].last], last === cost.length - 1 ? total : cost[last]),
      storage: needs.allocate(),
      remainder: sharedDoubles(triangleLength(wholeStrips(borderLength(analysis, last) + MOST_POSTPONED + STRIP))),
      outcome: sharedIntegers(OUTCOME_HEADER + MOST_POSTPONED),
    });
  };
  for (const share of LEVEL_SHARES) {
    const [limit, follows] = [share * total, parts.length];
    const roots: number[] = [];
    cost.forEach((each, root) => {
      if (each <= limit && above[root] > limit && each >= SMALLEST_SHARE * total && !isTaken[root]) roots.push(root);
    });
    for (const root of roots.sort((one, other) => cost[other] - cost[one])) addPart(first[root], root, follows);
  }
  addPart(0, cost.length - 1, parts.length);
  return parts;
}

/** Moves the analysis to shared memory, after which only the copy may be used. */
export function planParts(analysis: Analysis, valueCount: number): FactorWork {
  const share = <Arrays extends object>(arrays: Arrays): Arrays =>
    Object.fromEntries(Object.entries(arrays).map(([name, array]) => [name, sharedCopy(array)])) as Arrays;
  const { order, firstColumn, entries, children, border, operations } = analysis;
  const size = order.length;
  const work = {
    analysis: {
      ...share({ order, firstColumn }),
      entries: share(entries),
      children: share(children),
      border: share(border),
      operations,
    },
    parts: chooseParts(analysis),
    values: sharedDoubles(valueCount),
    scale: sharedDoubles(size),
    pivots: { diagonal: sharedDoubles(size), partners: sharedIntegers(size), couplings: sharedDoubles(size) },
    zeroTolerance: sharedDoubles(1),
    kernels: simdKernels(),
  };
  release(order, ...Object.values(entries), ...Object.values(border));
  return work;
}

function publishedRemainder({ last, remainder, outcome }: Part): Remainder {
  const postponed = outcome.subarray(OUTCOME_HEADER, OUTCOME_HEADER + outcome[2]);
  return { supernode: last, values: remainder, position: 0, eliminated: outcome[1], postponed };
}

/** One thread's means to factor parts. */
export class PartFactorer {
  #workspace: Workspace | undefined;
  #rowOf: Int32Array | undefined;

  constructor(private readonly work: FactorWork) {}

  /** Factors a part into shared memory. It publishes nothing if pivoting outgrows the room, here or beneath. */
  publish(index: number): void {
    const { parts } = this.work;
    const part = parts[index];
    if (!part.inner.every((inner) => parts[inner].outcome[0])) return;
    const { factors, remainder } = this.#factor(part, (inner) => publishedRemainder(parts[inner]));
    if (remainder.postponed.length > MOST_POSTPONED || !factors.publish()) return;
    if (index < parts.length - 1) part.remainder.set(remainder.values!);
    part.outcome.set([1, remainder.eliminated, remainder.postponed.length, ...remainder.postponed]);
  }

  /** The factors of every part. Those that are not published are made now, in this thread's own memory. */
  gather(): Factors[] {
    const remainders: Remainder[] = [];
    return this.work.parts.map((part, index) => {
      remainders[index] = publishedRemainder(part);
      if (part.outcome[0]) return Factors.published(this.work.pivots, part.storage);
      const { factors, remainder } = this.#factor(part, (inner) => remainders[inner]);
      remainders[index] = { ...remainder, values: remainder.values!.slice() };
      return factors;
    });
  }

  #factor(part: Part, remainderOf: (inner: number) => Remainder): { factors: Factors; remainder: Remainder } {
    const { analysis, parts, values, scale, pivots, zeroTolerance, kernels } = this.work;
    const factors = new Factors(pivots, part.storage);
    const front = new Front(this.#workspace ??= new SimdWorkspace(kernels), factors, zeroTolerance[0]);
    const finished = part.inner.map((inner) => [parts[inner].first, remainderOf(inner)] as const);
    const remainder = new Multifrontal(analysis, front, values, scale, this.#rowOf ??= new Int32Array(scale.length))
      .run(part.first, part.last, finished);
    return { factors, remainder };
  }
}
