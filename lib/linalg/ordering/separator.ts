import { bisect } from "./bisection.ts";
import { GainQueue } from "./gain_queue.ts";
import { type Graph, totalWeight } from "./graph.ts";

/** The label of a separator's nodes. The two sides are 0 and 1. */
export const SEPARATOR = 2;

const EVEN_SPLIT = { share: 0.5, slack: 0.08 };
const HEAVIEST_SIDE = 0.62;
const MOST_PASSES = 6;
const PATIENCE = 200;

/** Labels the nodes so that no edge joins side 0 to side 1, with few nodes in the separator between them. */
export function findSeparator(graph: Graph): Uint8Array {
  const labels = bisect(graph, EVEN_SPLIT);
  for (let node = 0; node < graph.size; node++) {
    for (let link = graph.start[node]; labels[node] === 0 && link < graph.start[node + 1]; link++) {
      if (labels[graph.neighbours[link]] === 1) labels[node] = SEPARATOR;
    }
  }
  const thinner = new SeparatorThinner(graph, labels);
  for (let pass = 0, failures = 0; pass < MOST_PASSES && failures < 2; pass++) {
    failures = thinner.pushTowards(pass % 2) ? 0 : failures + 1;
  }
  return labels;
}

/** Moving a separator node to one side draws its neighbours on the other side into the separator. */
class SeparatorThinner {
  private readonly weights = new Int32Array(3);
  private readonly weightLimit: number;
  private readonly queue: GainQueue;

  constructor(private readonly graph: Graph, private readonly labels: Uint8Array) {
    for (let node = 0; node < graph.size; node++) this.weights[labels[node]] += graph.nodeWeight[node];
    this.weightLimit = HEAVIEST_SIDE * totalWeight(graph);
    this.queue = new GainQueue(graph.size);
  }

  /** Lets side `growing` eat into the separator, and keeps the lightest separator seen. Says whether it is new. */
  pushTowards(growing: number): boolean {
    const { graph, labels, weights, queue } = this;
    const shrinking = 1 - growing;
    for (let node = 0; node < graph.size; node++) if (labels[node] === SEPARATOR) this.enqueue(node, shrinking);
    const changes: number[] = [];
    let keptChanges = 0;
    let lightest = weights[SEPARATOR];
    for (let idle = 0; idle < PATIENCE && queue.size > 0 && weights[growing] < this.weightLimit; idle++) {
      const node = queue.best;
      queue.remove(node);
      this.relabel(node, growing);
      changes.push(node);
      for (let link = graph.start[node]; link < graph.start[node + 1]; link++) {
        if (labels[graph.neighbours[link]] !== shrinking) continue;
        this.drawIn(graph.neighbours[link], shrinking);
        changes.push(graph.neighbours[link]);
      }
      if (weights[SEPARATOR] >= lightest) continue;
      lightest = weights[SEPARATOR];
      keptChanges = changes.length;
      idle = 0;
    }
    while (changes.length > keptChanges) {
      const node = changes.pop()!;
      this.relabel(node, labels[node] === SEPARATOR ? shrinking : SEPARATOR);
    }
    queue.clear();
    return keptChanges > 0;
  }

  private drawIn(node: number, shrinking: number): void {
    const { start, neighbours, nodeWeight } = this.graph;
    this.relabel(node, SEPARATOR);
    for (let link = start[node]; link < start[node + 1]; link++) this.queue.adjust(neighbours[link], nodeWeight[node]);
    this.enqueue(node, shrinking);
  }

  private enqueue(node: number, shrinking: number): void {
    const { start, neighbours, nodeWeight } = this.graph;
    let gain = nodeWeight[node];
    for (let link = start[node]; link < start[node + 1]; link++) {
      if (this.labels[neighbours[link]] === shrinking) gain -= nodeWeight[neighbours[link]];
    }
    this.queue.set(node, gain);
  }

  private relabel(node: number, label: number): void {
    this.weights[this.labels[node]] -= this.graph.nodeWeight[node];
    this.weights[label] += this.graph.nodeWeight[node];
    this.labels[node] = label;
  }
}
