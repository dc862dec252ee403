import { countsToStarts } from "../index_arrays.ts";
import type { SymmetricPattern } from "../symmetric_pattern.ts";

/** An undirected graph without loops. Each edge is listed at both its ends. */
export interface Graph {
  readonly size: number;
  /** Node i's neighbours are `neighbours[start[i]]` up to `neighbours[start[i + 1]]`. */
  readonly start: Int32Array;
  readonly neighbours: Int32Array;
  /** How many original nodes each node stands for. */
  readonly nodeWeight: Int32Array;
}

/** The graph whose edges are the off-diagonal entries of a pattern. Neighbours are in ascending order. */
export function graphOfPattern({ size, rowStart, columns }: SymmetricPattern): Graph {
  const start = new Int32Array(size + 1);
  for (let row = 0; row < size; row++) {
    start[row + 1] += rowStart[row + 1] - rowStart[row] - 1;
    for (let slot = rowStart[row] + 1; slot < rowStart[row + 1]; slot++) start[columns[slot] + 1]++;
  }
  countsToStarts(start);
  const next = start.slice();
  const neighbours = new Int32Array(start[size]);
  for (let row = 0; row < size; row++) {
    for (let slot = rowStart[row] + 1; slot < rowStart[row + 1]; slot++) {
      neighbours[next[row]++] = columns[slot];
      neighbours[next[columns[slot]]++] = row;
    }
  }
  return { size, start, neighbours, nodeWeight: new Int32Array(size).fill(1) };
}

/** The graph on `nodes` alone. Its node k is `nodes[k]`. */
export function subgraph(graph: Graph, nodes: Int32Array): Graph {
  const size = nodes.length;
  const position = new Int32Array(graph.size).fill(-1);
  let capacity = 0;
  for (let node = 0; node < size; node++) {
    position[nodes[node]] = node;
    capacity += graph.start[nodes[node] + 1] - graph.start[nodes[node]];
  }
  const start = new Int32Array(size + 1);
  const neighbours = new Int32Array(capacity);
  const nodeWeight = new Int32Array(size);
  let count = 0;
  for (let node = 0; node < size; node++) {
    const original = nodes[node];
    for (let link = graph.start[original]; link < graph.start[original + 1]; link++) {
      const neighbour = position[graph.neighbours[link]];
      if (neighbour >= 0) neighbours[count++] = neighbour;
    }
    start[node + 1] = count;
    nodeWeight[node] = graph.nodeWeight[original];
  }
  return { size, start, neighbours: neighbours.subarray(0, count), nodeWeight };
}

/** The nodes whose label is `label`. */
export function nodesLabelled(labels: Uint8Array, label: number): Int32Array {
  const nodes = new Int32Array(labels.length);
  let count = 0;
  for (let node = 0; node < labels.length; node++) if (labels[node] === label) nodes[count++] = node;
  return nodes.subarray(0, count);
}

/** The sum of the nodes' weights. */
export function totalWeight(graph: Graph): number {
  let total = 0;
  for (let node = 0; node < graph.size; node++) total += graph.nodeWeight[node];
  return total;
}
