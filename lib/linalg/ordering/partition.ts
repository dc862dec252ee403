import { identityOrder } from "../index_arrays.ts";
import { bisect } from "./bisection.ts";
import { type Graph, nodesLabelled, subgraph } from "./graph.ts";

const SLACK = 0.005;

/** Gives each node a part, from 0 to `partCount` − 1, so that parts weigh about the same and few edges join them. */
export function partitionGraph(graph: Graph, partCount: number): Int32Array {
  const partOf = new Int32Array(graph.size);

  function split(piece: Graph, originals: Int32Array, firstPart: number, count: number): void {
    if (count <= 1 || piece.size <= 1) {
      for (const node of originals) partOf[node] = firstPart;
      return;
    }
    const counts = [count >> 1, count - (count >> 1)];
    const sides = bisect(piece, { share: counts[0] / count, slack: SLACK });
    for (const side of [0, 1]) {
      const nodes = nodesLabelled(sides, side);
      split(subgraph(piece, nodes), nodes.map((node) => originals[node]), firstPart + side * counts[0], counts[side]);
    }
  }

  split(graph, identityOrder(graph.size), 0, partCount);
  return partOf;
}
