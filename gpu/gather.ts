/** Shaders cannot add to shared memory in a fixed order, so each total has a thread that gathers its own terms. */
import { repeat } from "../lib/base/repeat.ts";
import type { DeviceArray, ProgramBuilder } from "./program_builder.ts";

/** A longer list is split among threads. */
const LONGEST_LIST = 64;

/** Lists of terms, sorted by the total that they are a part of. */
export interface Lists {
  /** List i has the terms from `starts[i]` up to `starts[i + 1]`. */
  readonly starts: Int32Array;
  /** For each term, twice the index of a vector's first number, plus 1 if it is subtracted. */
  readonly terms: Int32Array;
  /** In lists of products, the index of the first number of each term's other vector. */
  readonly partners: Int32Array;
  /** The total that each list belongs to. */
  readonly targets: Int32Array;
}

export type TermVisitor = (target: number, first: number, sign: number, partner?: number) => void;

/** Sorts terms by their targets, which are below `targetLimit`. `eachTerm` is called twice, to count and to fill. */
export function listTerms(targetLimit: number, eachTerm: (visit: TermVisitor) => void): Lists {
  const ends = new Int32Array(targetLimit + 1);
  let hasPartners = false;
  eachTerm((target, _first, _sign, partner) => {
    ends[target + 1]++;
    hasPartners = partner !== undefined;
  });
  const starts: number[] = [];
  const targets: number[] = [];
  for (let target = 0; target < targetLimit; target++) {
    ends[target + 1] += ends[target];
    for (let start = ends[target]; start < ends[target + 1]; start += LONGEST_LIST) {
      starts.push(start);
      targets.push(target);
    }
  }
  const terms = new Int32Array(ends[targetLimit]);
  const partners = new Int32Array(hasPartners ? terms.length : 0);
  eachTerm((target, first, sign, partner) => {
    if (partner !== undefined) partners[ends[target]] = partner;
    terms[ends[target]++] = 2 * first + (sign < 0 ? 1 : 0);
  });
  starts.push(terms.length);
  return { starts: Int32Array.from(starts), terms, partners, targets: Int32Array.from(targets) };
}

/** What the terms of some lists stand for: vectors of `span` numbers in `values`, or inner products with `others`. */
export interface Operands {
  readonly span: number;
  readonly values: DeviceArray;
  readonly others?: DeviceArray;
}

/** How many numbers a list adds up to. */
function totalSpan({ span, others }: Operands): number {
  return others ? 1 : span;
}

/** Adds a dispatch that writes each list's total to `totals`. */
export function sumLists(builder: ProgramBuilder, lists: Lists, operands: Operands, totals: DeviceArray): void {
  const { span, values, others } = operands;
  const width = totalSpan(operands);
  const term = others
    ? repeat(span, (axis) => `values[first + ${axis}u] * others[partners[at] + ${axis}u]`, " + ")
    : `values[first + item % ${width}u]`;
  builder.dispatch({
    reads: {
      values,
      starts: builder.table(lists.starts),
      terms: builder.table(lists.terms),
      ...others && { others, partners: builder.table(lists.partners) },
    },
    writes: { totals },
    over: "totals",
    code: `var total = real(0.0);
for (var at = starts[item / ${width}u]; at < starts[item / ${width}u + 1u]; at++) {
  let first = terms[at] >> 1u;
  let term = ${term};
  total += select(term, -term, (terms[at] & 1u) == 1u);
}
totals[item] = total;`,
  });
}

/** Adds the dispatches that put each target's total in `into`. The parts of a split list are summed again, in a tree. */
export function gatherInto(
  builder: ProgramBuilder,
  lists: Lists,
  operands: Operands,
  into: DeviceArray,
  assignment: "=" | "+=",
): void {
  const { targets } = lists;
  if (targets.length === 0) return;
  const span = totalSpan(operands);
  const isSplit = targets.some((target, list) => target === targets[list + 1]);
  const fillsAll = !isSplit && targets.length * span === into.length;
  if (fillsAll && assignment === "=") return sumLists(builder, lists, operands, into);
  const totals = builder.scratch(targets.length * span);
  sumLists(builder, lists, operands, totals);
  if (isSplit) {
    const parts = listTerms(into.length / span, (visit) => targets.forEach((to, list) => visit(to, list * span, 1)));
    return gatherInto(builder, parts, { span, values: totals }, into, assignment);
  }
  builder.dispatch({
    reads: { totals, targets: builder.table(targets) },
    writes: { into },
    over: "totals",
    code: `into[targets[item / ${span}u] * ${span}u + item % ${span}u] ${assignment} totals[item];`,
  });
}
