import { identityOrder } from "../index_arrays.ts";
import { type Graph, nodesLabelled, subgraph } from "./graph.ts";
import { minimumDegreeOrder } from "./minimum_degree.ts";
import { findSeparator, SEPARATOR } from "./separator.ts";

const SMALLEST_DOMAIN = 400;
/** Deeper separators cost as much to find as the first, and save almost nothing. */
const MOST_DOMAINS = 128;

/** An order of elimination that cuts the graph into domains, takes those by minimum degree, and the cuts last. */
export function nestedDissectionOrder(graph: Graph): Int32Array {
  const domainSize = Math.max(SMALLEST_DOMAIN, graph.size / MOST_DOMAINS);
  const order = new Int32Array(graph.size);
  const inSeparator = new Uint8Array(graph.size);
  let unfilled = graph.size;

  function dissect(part: Graph, originals: Int32Array): void {
    const labels = findSeparator(part);
    for (const node of nodesLabelled(labels, SEPARATOR)) {
      order[--unfilled] = originals[node];
      inSeparator[originals[node]] = 1;
    }
    for (const side of [0, 1]) {
      const nodes = nodesLabelled(labels, side);
      if (nodes.length <= domainSize || nodes.length === part.size) continue;
      dissect(subgraph(part, nodes), nodes.map((node) => originals[node]));
    }
  }

  if (graph.size > domainSize) dissect(graph, identityOrder(graph.size));
  order.set(minimumDegreeOrder(graph, inSeparator));
  return order;
}
