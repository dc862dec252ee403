/** The symbolic half of a multifrontal factorisation: everything that depends only on the pattern. */
import { withRoom } from "../../base/integer_list.ts";
import { release } from "../../base/release.ts";
import { bucketByKey, type Buckets, countsToStarts, inverseOrder, sortRange } from "../index_arrays.ts";
import { type EliminationTree, NO_PARENT } from "../ordering/elimination_tree.ts";
import { type Graph, graphOfPattern } from "../ordering/graph.ts";
import { dissectByLevels, type SupernodeTree } from "../ordering/level_dissection.ts";
import { minimumDegreeOrder } from "../ordering/minimum_degree.ts";
import { nestedDissectionOrder } from "../ordering/nested_dissection.ts";
import { lateNodes, orderedTree } from "../ordering/ordered_tree.ts";
import type { SymmetricPattern } from "../symmetric_pattern.ts";

/** The permuted matrix's lower triangle by columns, with the slot that each entry comes from. */
export interface PermutedEntries {
  readonly start: Int32Array;
  readonly rows: Int32Array;
  readonly slots: Int32Array;
}

/** A plan of elimination. A supernode is a run of columns that is eliminated in one dense front. */
export interface Analysis {
  /** The row of the matrix that each column of the factor stands for. */
  readonly order: Int32Array;
  readonly entries: PermutedEntries;
  /** Supernode k has the columns from `firstColumn[k]` up to `firstColumn[k + 1]`. Children precede parents. */
  readonly firstColumn: Int32Array;
  readonly children: Buckets;
  /** The sorted rows below each supernode. */
  readonly border: Buckets;
  readonly operations: number;
}

/**
 * "automatic" takes minimum degree for a small matrix and contours for a large one. It also tries nested dissection
 * if the factorisation would cost more than that.
 */
export type Ordering = "automatic" | "minimum degree" | "contours" | "nested dissection";

const SMALLEST_FOR_CONTOURS = 2000;
/** Nested dissection takes about as long, for each link of the graph, as this many operations of a factorisation. */
const DISSECTION_COST = 10_000;

/** Plans the factorisation of every matrix with this pattern. */
export function analyse(pattern: SymmetricPattern, firstConstraintRow: number, ordering: Ordering): Analysis {
  const graph = graphOfPattern(pattern);
  const isLate = lateNodes(graph, firstConstraintRow);
  const byMethod = (method: (core: Graph) => Int32Array): Analysis => {
    const tree = orderedTree(graph, isLate, method);
    return analysisOf(pattern, formSupernodes(tree), tree.order);
  };
  try {
    if (ordering === "nested dissection") return byMethod(nestedDissectionOrder);
    const byContours = ordering === "automatic" ? pattern.size >= SMALLEST_FOR_CONTOURS : ordering === "contours";
    const quick = byContours ? analysisOf(pattern, dissectByLevels(graph, isLate)) : byMethod(minimumDegreeOrder);
    if (ordering !== "automatic" || quick.operations <= DISSECTION_COST * graph.neighbours.length) return quick;
    const thorough = byMethod(nestedDissectionOrder);
    return thorough.operations < quick.operations ? thorough : quick;
  } finally {
    release(graph.start, graph.neighbours);
  }
}

/** The tree groups the rows of the matrix, or if `rows` are given their places in that list. */
function analysisOf(pattern: SymmetricPattern, { supernodeOf, parent }: SupernodeTree, rows?: Int32Array): Analysis {
  const columns = bucketByKey(supernodeOf, parent.length);
  const order = rows ? columns.items.map((column) => rows[column]) : columns.items;
  const entries = permuteEntries(pattern, inverseOrder(order));
  const children = bucketByKey(parent, parent.length);
  const border = findBorders(entries, columns.start, children);
  let operations = 0;
  for (let supernode = 0; supernode < parent.length; supernode++) {
    const below = border.start[supernode + 1] - border.start[supernode];
    operations += ((below + columns.start[supernode + 1] - columns.start[supernode]) ** 3 - below ** 3) / 3;
  }
  return { order, entries, firstColumn: columns.start, children, border, operations };
}

/** The share of stored zeros that is worth saving a front for. */
function toleratedZeros(width: number): number {
  if (width <= 4) return 1;
  if (width <= 16) return 0.3;
  return width <= 48 ? 0.1 : 0.03;
}

/** Merges columns into their parents: first where that stores no zeros, then where it stores few. */
function formSupernodes(tree: EliminationTree): SupernodeTree {
  const { parent, height } = tree;
  const size = parent.length;
  // A supernode is known by its last column.
  const top = new Int32Array(size);
  const width = new Int32Array(size);
  const zeros = new Float64Array(size);
  for (let column = size - 1; column >= 0; column--) {
    const continues = parent[column] === column + 1 && height[column] === height[column + 1] + 1;
    top[column] = continues ? top[column + 1] : column;
    width[top[column]]++;
  }
  const tops: number[] = [];
  for (let child = 0; child < size; child++) {
    if (top[child] !== child) continue;
    if (parent[child] !== NO_PARENT) {
      const target = top[parent[child]];
      const merged = width[child] + width[target];
      const mergedZeros = zeros[child] + zeros[target] +
        width[child] * (width[target] + height[target] - height[child]);
      if (mergedZeros <= toleratedZeros(merged) * merged * (height[target] + (merged + 1) / 2)) {
        top[child] = target;
        width[target] = merged;
        zeros[target] = mergedZeros;
        continue;
      }
    }
    tops.push(child);
  }
  const supernodeOf = new Int32Array(size);
  for (let column = size - 1, next = tops.length; column >= 0; column--) {
    supernodeOf[column] = top[column] === column ? --next : supernodeOf[top[column]];
  }
  const lastColumns = Int32Array.from(tops);
  return {
    supernodeOf,
    parent: lastColumns.map((column) => parent[column] === NO_PARENT ? NO_PARENT : supernodeOf[parent[column]]),
  };
}

function permuteEntries({ size, rowStart, columns }: SymmetricPattern, position: Int32Array): PermutedEntries {
  const start = new Int32Array(size + 1);
  for (let row = 0; row < size; row++) {
    for (let slot = rowStart[row]; slot < rowStart[row + 1]; slot++) {
      start[Math.min(position[row], position[columns[slot]]) + 1]++;
    }
  }
  countsToStarts(start);
  const next = start.slice();
  const rows = new Int32Array(columns.length);
  const slots = new Int32Array(columns.length);
  for (let row = 0; row < size; row++) {
    for (let slot = rowStart[row]; slot < rowStart[row + 1]; slot++) {
      const entry = next[Math.min(position[row], position[columns[slot]])]++;
      rows[entry] = Math.max(position[row], position[columns[slot]]);
      slots[entry] = slot;
    }
  }
  return { start, rows, slots };
}

/** A supernode's border is the union of its columns' rows and its children's borders, less its own columns. */
function findBorders(entries: PermutedEntries, firstColumn: Int32Array, children: Buckets): Buckets {
  const size = entries.start.length - 1;
  const start = new Int32Array(firstColumn.length);
  const lastOwner = new Int32Array(size).fill(-1);
  let items: Int32Array = new Int32Array(8 * size);
  let count = 0;

  function collect(supernode: number, rows: Int32Array, from: number, to: number): void {
    const firstBelow = firstColumn[supernode + 1];
    for (let place = from; place < to; place++) {
      const row = rows[place];
      if (row < firstBelow || lastOwner[row] === supernode) continue;
      lastOwner[row] = supernode;
      items[count++] = row;
    }
  }

  for (let supernode = 0; supernode < start.length - 1; supernode++) {
    items = withRoom(items, count + size);
    for (let place = children.start[supernode]; place < children.start[supernode + 1]; place++) {
      collect(supernode, items, start[children.items[place]], start[children.items[place] + 1]);
    }
    collect(supernode, entries.rows, entries.start[firstColumn[supernode]], entries.start[firstColumn[supernode + 1]]);
    sortRange(items, start[supernode], start[supernode + 1] = count);
  }
  return { start, items: items.subarray(0, count) };
}
