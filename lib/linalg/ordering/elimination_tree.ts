import { bucketByKey, identityOrder, inverseOrder } from "../index_arrays.ts";
import type { Graph } from "./graph.ts";

/** The parent of a root. */
export const NO_PARENT = -1;

/** The shape of a Cholesky factor. Columns are numbered in postorder. */
export interface EliminationTree {
  /** The node that each column eliminates. */
  readonly order: Int32Array;
  readonly parent: Int32Array;
  /** The entries of each column below its diagonal. */
  readonly height: Int32Array;
  /** About how many multiplications and additions the factorisation takes. */
  readonly operations: number;
}

/** The tree of eliminating in `order`, which is rearranged into an equivalent postorder. */
export function eliminationTree(graph: Graph, order: Int32Array): EliminationTree {
  const unsortedParent = findParents(graph, order);
  const visits = postorder(unsortedParent);
  const visitOf = inverseOrder(visits);
  const sortedOrder = new Int32Array(graph.size);
  const parent = new Int32Array(graph.size);
  for (let column = 0; column < graph.size; column++) {
    const oldParent = unsortedParent[visits[column]];
    sortedOrder[column] = order[visits[column]];
    parent[column] = oldParent === NO_PARENT ? NO_PARENT : visitOf[oldParent];
  }
  const height = columnHeights(graph, sortedOrder, parent);
  let operations = 0;
  for (let column = 0; column < graph.size; column++) operations += height[column] * height[column];
  return { order: sortedOrder, parent, height, operations };
}

/** Liu's algorithm, with path compression. */
function findParents({ size, start, neighbours }: Graph, order: Int32Array): Int32Array {
  const columnOf = inverseOrder(order);
  const parent = new Int32Array(size).fill(NO_PARENT);
  const ancestor = new Int32Array(size).fill(NO_PARENT);
  for (let column = 0; column < size; column++) {
    for (let link = start[order[column]]; link < start[order[column] + 1]; link++) {
      for (let walker = columnOf[neighbours[link]]; walker !== NO_PARENT && walker < column;) {
        const next = ancestor[walker];
        ancestor[walker] = column;
        if (next === NO_PARENT) parent[walker] = column;
        walker = next;
      }
    }
  }
  return parent;
}

/** The nodes of a forest with each subtree together and its root last. */
function postorder(parent: Int32Array): Int32Array {
  const children = bucketByKey(parent, parent.length);
  const visits = new Int32Array(parent.length);
  const stack = new Int32Array(parent.length);
  let depth = 0;
  for (let node = 0; node < parent.length; node++) if (parent[node] === NO_PARENT) stack[depth++] = node;
  for (let place = parent.length - 1; place >= 0; place--) {
    const node = visits[place] = stack[--depth];
    for (let child = children.start[node]; child < children.start[node + 1]; child++) {
      stack[depth++] = children.items[child];
    }
  }
  return visits;
}

/**
 * Row i of the factor is the union of the tree's paths from its entries in the matrix up to i. Counting +1 at each
 * entry, and −1 at i and where consecutive paths meet, makes a column's height the sum over its subtree
 * (Gilbert, Ng and Peyton, 1994).
 */
function columnHeights({ size, start, neighbours }: Graph, order: Int32Array, parent: Int32Array): Int32Array {
  const columnOf = inverseOrder(order);
  const height = new Int32Array(size);
  const previousEntry = identityOrder(size);
  const ancestor = identityOrder(size);
  for (let column = 0; column < size; column++) {
    for (let link = start[order[column]]; link < start[order[column] + 1]; link++) {
      const row = columnOf[neighbours[link]];
      if (row < column) continue;
      let meeting = previousEntry[row];
      while (ancestor[meeting] !== meeting) meeting = ancestor[meeting] = ancestor[ancestor[meeting]];
      height[column]++;
      height[meeting]--;
      previousEntry[row] = column;
    }
    if (parent[column] === NO_PARENT) continue;
    ancestor[column] = parent[column];
    height[parent[column]] += height[column];
  }
  return height;
}
