import type { Graph } from "./graph.ts";

/** A graph whose edges stand for several original edges. */
export interface WeightedGraph extends Graph {
  readonly edgeWeight: Int32Array;
}

/** A smaller graph, and the node of it that each fine node became. */
export interface Coarsening {
  readonly graph: WeightedGraph;
  readonly coarseNode: Int32Array;
}

const UNMATCHED = -1;

/** Contracts a matching that prefers heavy edges, making no node heavier than `weightLimit`. */
export function coarsen(fine: WeightedGraph, weightLimit: number): Coarsening {
  const partner = matchHeavyEdges(fine, weightLimit);
  const coarseNode = new Int32Array(fine.size);
  let size = 0;
  for (let node = 0; node < fine.size; node++) {
    if (partner[node] >= node) coarseNode[node] = coarseNode[partner[node]] = size++;
  }
  return { graph: contract(fine, partner, coarseNode, size), coarseNode };
}

function matchHeavyEdges(graph: WeightedGraph, weightLimit: number): Int32Array {
  const { size, start, neighbours, nodeWeight, edgeWeight } = graph;
  const partner = new Int32Array(size).fill(UNMATCHED);
  for (let node = 0; node < size; node++) {
    if (partner[node] !== UNMATCHED) continue;
    const room = weightLimit - nodeWeight[node];
    let best = node;
    let bestWeight = 0;
    for (let link = start[node]; link < start[node + 1]; link++) {
      const neighbour = neighbours[link];
      if (edgeWeight[link] > bestWeight && partner[neighbour] === UNMATCHED && nodeWeight[neighbour] <= room) {
        best = neighbour;
        bestWeight = edgeWeight[link];
      }
    }
    partner[node] = best;
    partner[best] = node;
  }
  return partner;
}

function contract(fine: WeightedGraph, partner: Int32Array, coarseNode: Int32Array, size: number): WeightedGraph {
  const start = new Int32Array(size + 1);
  const neighbours = new Int32Array(fine.neighbours.length);
  const edgeWeight = new Int32Array(fine.neighbours.length);
  const nodeWeight = new Int32Array(size);
  const latestLink = new Int32Array(size).fill(-1);
  let count = 0;
  for (let leader = 0; leader < fine.size; leader++) {
    if (partner[leader] < leader) continue;
    const coarse = coarseNode[leader];
    const firstLink = count;
    for (let node = leader;; node = partner[leader]) {
      nodeWeight[coarse] += fine.nodeWeight[node];
      for (let link = fine.start[node]; link < fine.start[node + 1]; link++) {
        const neighbour = coarseNode[fine.neighbours[link]];
        if (neighbour === coarse) continue;
        if (latestLink[neighbour] < firstLink) {
          latestLink[neighbour] = count;
          neighbours[count++] = neighbour;
        }
        edgeWeight[latestLink[neighbour]] += fine.edgeWeight[link];
      }
      if (node === partner[leader]) break;
    }
    start[coarse + 1] = count;
  }
  return { size, start, neighbours: neighbours.subarray(0, count), nodeWeight, edgeWeight };
}
