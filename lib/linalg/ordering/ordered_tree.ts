import { bucketByKey, identityOrder } from "../index_arrays.ts";
import { type EliminationTree, eliminationTree } from "./elimination_tree.ts";
import { type Graph, subgraph } from "./graph.ts";

/** Below this size any order will do. */
const SMALLEST_WORTH_ORDERING = 24;

/** Marks the constraints, from `firstConstraint` on, and the nodes with very many neighbours. */
export function lateNodes({ size, start }: Graph, firstConstraint: number): Uint8Array {
  const denseDegree = 40 + 10 * Math.sqrt(size);
  const isLate = new Uint8Array(size).fill(1, firstConstraint);
  for (let node = 0; node < firstConstraint; node++) if (start[node + 1] - start[node] > denseDegree) isLate[node] = 1;
  return isLate;
}

/** Eliminates in the order that a method finds for the ordinary nodes. Late nodes follow all their neighbours. */
export function orderedTree(graph: Graph, isLate: Uint8Array, method: (core: Graph) => Int32Array): EliminationTree {
  if (graph.size < SMALLEST_WORTH_ORDERING) return eliminationTree(graph, identityOrder(graph.size));
  const { leaders, leaderOf } = groupOrdinaryNodes(graph, isLate);
  const core = leaders.length === graph.size ? graph : subgraph(graph, leaders);
  if (core !== graph) {
    core.nodeWeight.fill(0);
    for (let node = 0; node < graph.size; node++) if (leaderOf[node] !== LATE) core.nodeWeight[leaderOf[node]]++;
  }
  return eliminationTree(graph, expandOrder(graph, leaderOf, method(core)));
}

const LATE = -1;

/** Joins consecutive nodes with the same neighbours, such as the coordinates of one vertex, under a leader. */
function groupOrdinaryNodes(graph: Graph, isLate: Uint8Array): { leaders: Int32Array; leaderOf: Int32Array } {
  const leaders = new Int32Array(graph.size);
  const leaderOf = new Int32Array(graph.size).fill(LATE);
  let count = 0;
  for (let node = 0; node < graph.size; node++) {
    if (isLate[node]) continue;
    if (node === 0 || !isTwinOfPrevious(graph, node)) leaders[count++] = node;
    leaderOf[node] = count - 1;
  }
  return { leaders: leaders.subarray(0, count), leaderOf };
}

function isTwinOfPrevious({ start, neighbours }: Graph, node: number): boolean {
  const degree = start[node + 1] - start[node];
  if (degree !== start[node] - start[node - 1]) return false;
  for (let link = start[node]; link < start[node + 1]; link++) {
    if (neighbours[link - degree] !== (neighbours[link] === node - 1 ? node : neighbours[link])) return false;
  }
  return true;
}

/** Puts every node with its leader, and each late node straight after the last of its earlier neighbours. */
function expandOrder(graph: Graph, leaderOf: Int32Array, leaderOrder: Int32Array): Int32Array {
  const stepOfLeader = new Int32Array(leaderOrder.length);
  for (let step = 0; step < leaderOrder.length; step++) stepOfLeader[leaderOrder[step]] = 2 * step;
  const key = leaderOf.map((leader) => leader === LATE ? 0 : stepOfLeader[leader]);
  for (let node = 0; node < graph.size; node++) {
    if (leaderOf[node] !== LATE) continue;
    for (let link = graph.start[node]; link < graph.start[node + 1]; link++) {
      key[node] = Math.max(key[node], key[graph.neighbours[link]] | 1);
    }
  }
  return bucketByKey(key, 2 * leaderOrder.length + 2).items;
}
