/** Multilevel graph bisection (Karypis and Kumar, 1998) with Fiduccia–Mattheyses refinement. */
import { release } from "../../base/release.ts";
import { coarsen, type WeightedGraph } from "./coarsening.ts";
import { GainQueue } from "./gain_queue.ts";
import { type Graph, totalWeight } from "./graph.ts";

const COARSEST_SIZE = 80;
const LEAST_SHRINKAGE = 0.9;
const SEEDS = 4;
const MOST_PASSES = 4;

/** How the weight is to be shared between the two sides. */
export interface Balance {
  /** The share of side 0. */
  readonly share: number;
  /** How far that share may be missed. */
  readonly slack: number;
}

/** Gives each node a side, 0 or 1, so that few edges join the two. */
export function bisect(graph: Graph, balance: Balance): Uint8Array {
  const edgeWeight = new Int32Array(graph.neighbours.length).fill(1);
  const { size, start, neighbours, nodeWeight } = graph;
  const side = bisectWeighted({ size, start, neighbours, nodeWeight, edgeWeight }, totalWeight(graph), balance);
  release(edgeWeight);
  return side;
}

function bisectWeighted(graph: WeightedGraph, total: number, balance: Balance): Uint8Array {
  if (graph.size <= COARSEST_SIZE) return bestGrownCut(graph, total, balance);
  const coarse = coarsen(graph, Math.ceil(3 * total / COARSEST_SIZE));
  if (coarse.graph.size > LEAST_SHRINKAGE * graph.size) return bestGrownCut(graph, total, balance);
  const coarseSide = bisectWeighted(coarse.graph, total, balance);
  release(coarse.graph.neighbours, coarse.graph.edgeWeight);
  const side = new Uint8Array(graph.size);
  for (let node = 0; node < graph.size; node++) side[node] = coarseSide[coarse.coarseNode[node]];
  new Cut(graph, side, total, balance).refine();
  return side;
}

function bestGrownCut(graph: WeightedGraph, total: number, balance: Balance): Uint8Array {
  let best: Cut | undefined;
  for (let trial = 0; trial < SEEDS; trial++) {
    const side = growRegion(graph, Math.floor(trial * graph.size / SEEDS), balance.share * total);
    const cut = new Cut(graph, side, total, balance);
    cut.refine();
    if (!best || cut.beats(best.excess, best.weight)) best = cut;
  }
  return best!.side;
}

/** Side 0 is grown breadth first from `seed`, jumping to another component whenever one is used up. */
function growRegion(graph: Graph, seed: number, targetWeight: number): Uint8Array {
  const side = new Uint8Array(graph.size).fill(1);
  const reached = new Uint8Array(graph.size);
  const queue = new Int32Array(graph.size);
  for (let head = 0, tail = 0, weight = 0; head < graph.size && weight < targetWeight; head++) {
    if (head === tail) {
      while (reached[seed]) seed = (seed + 1) % graph.size;
      reached[queue[tail++] = seed] = 1;
    }
    const node = queue[head];
    side[node] = 0;
    weight += graph.nodeWeight[node];
    for (let link = graph.start[node]; link < graph.start[node + 1]; link++) {
      if (!reached[graph.neighbours[link]]) reached[queue[tail++] = graph.neighbours[link]] = 1;
    }
  }
  return side;
}

class Cut {
  /** Of the edges that join the sides. */
  weight = 0;
  /** How much heavier side 0 is than its share. */
  private surplus: number;
  private readonly allowance: number;
  /** The weights of each node's edges to the other side, and to its own. */
  private readonly across: Int32Array;
  private readonly within: Int32Array;
  private readonly locked: Uint8Array;
  private readonly queues: readonly GainQueue[];

  constructor(private readonly graph: WeightedGraph, readonly side: Uint8Array, total: number, balance: Balance) {
    const { size, start, neighbours, edgeWeight } = graph;
    this.surplus = -Math.round(balance.share * total);
    this.allowance = Math.floor(balance.slack * total);
    this.across = new Int32Array(size);
    this.within = new Int32Array(size);
    this.locked = new Uint8Array(size);
    this.queues = [new GainQueue(size), new GainQueue(size)];
    for (let node = 0; node < size; node++) {
      for (let link = start[node]; link < start[node + 1]; link++) {
        if (side[neighbours[link]] === side[node]) this.within[node] += edgeWeight[link];
        else this.across[node] += edgeWeight[link];
      }
      if (side[node] !== 0) continue;
      this.surplus += graph.nodeWeight[node];
      this.weight += this.across[node];
    }
  }

  /** The imbalance beyond what is allowed. */
  get excess(): number {
    return Math.max(0, Math.abs(this.surplus) - this.allowance);
  }

  beats(excess: number, weight: number): boolean {
    return this.excess < excess || (this.excess === excess && this.weight < weight);
  }

  refine(): void {
    for (let pass = 0; pass < MOST_PASSES; pass++) if (!this.improve()) return;
  }

  /** Moves nodes one by one, uphill if need be, and keeps the moves up to the best cut seen. */
  private improve(): boolean {
    const { side, across, within, queues, locked } = this;
    locked.fill(0);
    for (let node = 0; node < side.length; node++) {
      if (across[node] > 0 || within[node] === 0) queues[side[node]].set(node, across[node] - within[node]);
    }
    const patience = Math.min(200, 15 + (side.length >> 5));
    const moves: number[] = [];
    let { excess, weight } = this;
    let keptMoves = 0;
    while (moves.length - keptMoves < patience) {
      const queue = queues[this.sideToShrink()];
      if (queue.size === 0) break;
      const node = queue.best;
      queue.remove(node);
      locked[node] = 1;
      this.flip(node, true);
      moves.push(node);
      if (!this.beats(excess, weight)) continue;
      ({ excess, weight } = this);
      keptMoves = moves.length;
    }
    while (moves.length > keptMoves) this.flip(moves.pop()!, false);
    for (const queue of queues) queue.clear();
    return keptMoves > 0;
  }

  private sideToShrink(): number {
    const first = this.queues[0];
    const second = this.queues[1];
    const free = Math.abs(this.surplus) < this.allowance && first.size > 0 && second.size > 0;
    if (free && first.bestGain !== second.bestGain) return first.bestGain > second.bestGain ? 0 : 1;
    return this.surplus > 0 ? 0 : 1;
  }

  private flip(node: number, requeue: boolean): void {
    const { side, across, within } = this;
    const { start, neighbours, edgeWeight, nodeWeight } = this.graph;
    const gain = across[node] - within[node];
    this.weight -= gain;
    across[node] -= gain;
    within[node] += gain;
    this.surplus += side[node] === 0 ? -nodeWeight[node] : nodeWeight[node];
    side[node] ^= 1;
    for (let link = start[node]; link < start[node + 1]; link++) {
      const neighbour = neighbours[link];
      const change = side[neighbour] === side[node] ? -edgeWeight[link] : edgeWeight[link];
      across[neighbour] += change;
      within[neighbour] -= change;
      if (!requeue || this.locked[neighbour]) continue;
      if (across[neighbour] > 0) this.queues[side[neighbour]].set(neighbour, across[neighbour] - within[neighbour]);
      else this.queues[side[neighbour]].remove(neighbour);
    }
  }
}
