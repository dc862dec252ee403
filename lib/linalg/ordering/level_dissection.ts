/**
 * Nested dissection along the contours of distance from a few landmarks. On the mesh of a sheet a contour is nearly
 * the shortest cut, and after one search for each landmark every cut is found by counting, without the graph.
 */
import { release } from "../../base/release.ts";
import type { Graph } from "./graph.ts";

const LANDMARKS = 5;
/** A domain of so few nodes is one dense front. */
const LARGEST_LEAF = 20;
/** A shorter cut joins the one above it, since a front of its own would cost more than the zeros. */
const SHORTEST_CUT = 5;
const UNREACHED = -1;
const LEFT_OUT = -2;

/** Groups of nodes that are eliminated together. Each subtree is numbered consecutively, with its root last. */
export interface SupernodeTree {
  readonly supernodeOf: Int32Array;
  /** −1 for a root. */
  readonly parent: Int32Array;
}

/** A level of one landmark's field, with the nodes below and above it, and its length against those. */
interface Cut {
  field: number;
  level: number;
  low: number;
  high: number;
  score: number;
}

/**
 * Searches breadth first from `seed`, listing the nodes in `queue` from `head` on, and returns the end of that list.
 * A node's level is `base` plus twice its distance, and one more if it leads further. So an odd level is a cut.
 */
function search(graph: Graph, seed: number, base: number, levels: Int32Array, queue: Int32Array, head: number): number {
  const { start, neighbours } = graph;
  let tail = head;
  levels[queue[tail++] = seed] = base;
  for (; head < tail; head++) {
    const node = queue[head];
    const next = levels[node] + 2;
    let leads = 0;
    for (let link = start[node], end = start[node + 1]; link < end; link++) {
      const neighbour = neighbours[link];
      const level = levels[neighbour];
      if (level === UNREACHED) levels[queue[tail++] = neighbour] = next;
      if (level === UNREACHED || level === next) leads = 1;
    }
    levels[node] += leads;
  }
  return tail;
}

/** Of some nodes that `levels` has just measured, the furthest from all landmarks so far. */
function furthest(nodes: Int32Array, from: number, to: number, levels: Int32Array, nearest: Int32Array): number {
  const base = levels[nodes[from]] & ~1;
  let best = nodes[from];
  for (let place = from; place < to; place++) {
    const node = nodes[place];
    if ((nearest[node] = Math.min(nearest[node], levels[node] - base)) > nearest[best]) best = node;
  }
  return best;
}

/** The levels from each landmark. Every component has its own landmarks, and its levels follow those of the last. */
function measureLevels(graph: Graph, isLate: Uint8Array): { fields: Int32Array[]; nodes: Int32Array } {
  const blank = new Int32Array(graph.size).fill(UNREACHED);
  for (let node = 0; node < graph.size; node++) if (isLate[node]) blank[node] = LEFT_OUT;
  const fields = Array.from({ length: LANDMARKS }, () => blank.slice());
  const bases = new Int32Array(LANDMARKS);
  const nearest = new Int32Array(graph.size).fill(2 * graph.size);
  const nodes = new Int32Array(graph.size);
  let count = 0;
  for (let first = blank.indexOf(UNREACHED); first >= 0; first = fields[0].indexOf(UNREACHED, first)) {
    const from = count;
    let seed = first;
    fields.forEach((levels, field) => {
      count = search(graph, seed, bases[field], levels, nodes, from);
      bases[field] = levels[nodes[count - 1]] + 2;
      seed = furthest(nodes, from, count, levels, nearest);
    });
  }
  release(blank, nearest);
  return { fields, nodes: nodes.subarray(0, count).sort() };
}

/** Counts the nodes of a domain at each level, and writes the lowest and highest level to `range`. */
function countLevels(domain: Int32Array, levels: Int32Array, counts: Int32Array, range: Int32Array): void {
  range[0] = range[1] = levels[domain[0]];
  for (let place = 0; place < domain.length; place++) {
    const level = levels[domain[place]];
    counts[level]++;
    range[0] = Math.min(range[0], level);
    range[1] = Math.max(range[1], level);
  }
}

/** Lists in `spare` the nodes below a level first, those above it next, and those on it last. */
function sortAbout(domain: Int32Array, levels: Int32Array, { level, low, high }: Cut, spare: Int32Array): void {
  for (let place = 0, below = 0, above = low, on = low + high; place < domain.length; place++) {
    const node = domain[place];
    spare[levels[node] < level ? below++ : levels[node] > level ? above++ : on++] = node;
  }
}

function assign(supernodeOf: Int32Array, nodes: Int32Array, supernode: number): void {
  for (let place = 0; place < nodes.length; place++) supernodeOf[nodes[place]] = supernode;
}

class Dissector {
  /** Numbered from the root down, for now. */
  readonly supernodeOf: Int32Array;
  readonly parents: number[] = [];
  readonly #counts: Int32Array;
  readonly #range = new Int32Array(2);
  readonly #spare: Int32Array;

  constructor(size: number, private readonly fields: readonly Int32Array[]) {
    this.supernodeOf = new Int32Array(size);
    this.#counts = new Int32Array(2 * size + 2);
    this.#spare = new Int32Array(size);
  }

  /** Gives supernodes to the nodes of a domain, which it reorders. */
  dissect(domain: Int32Array, parent: number): void {
    const cut: Cut = { field: -1, level: 0, low: 0, high: 0, score: Infinity };
    for (let field = 0; field < LANDMARKS && domain.length > LARGEST_LEAF; field++) {
      countLevels(domain, this.fields[field], this.#counts, this.#range);
      this.#improve(cut, field, domain.length);
    }
    if (cut.field < 0) return assign(this.supernodeOf, domain, this.parents.push(parent) - 1);
    sortAbout(domain, this.fields[cut.field], cut, this.#spare);
    domain.set(this.#spare.subarray(0, domain.length));
    const sides = cut.low + cut.high;
    const owner = domain.length - sides < SHORTEST_CUT && parent >= 0 ? parent : this.parents.push(parent) - 1;
    assign(this.supernodeOf, domain.subarray(sides), owner);
    this.dissect(domain.subarray(0, cut.low), owner);
    this.dissect(domain.subarray(cut.low, sides), owner);
  }

  /** Tries the levels that have been counted, and clears the counts. No side may be tiny, which bounds the depth. */
  #improve(best: Cut, field: number, size: number): void {
    const counts = this.#counts;
    const least = 1 + (size >> 4);
    for (let level = this.#range[0], low = 0; level <= this.#range[1]; low += counts[level], counts[level++] = 0) {
      const high = size - low - counts[level];
      const score = (counts[level] + 0.5) / low / high;
      if ((level & 1) === 0 || Math.min(low, high) < least || score >= best.score) continue;
      best.field = field;
      best.level = level;
      best.low = low;
      best.high = high;
      best.score = score;
    }
  }
}

/** A late node joins the lowest supernode that has all of its earlier neighbours in or beneath it. */
function placeLateNodes({ size, start, neighbours }: Graph, isLate: Uint8Array, tree: SupernodeTree): void {
  const { supernodeOf, parent } = tree;
  const first = parent.map((_, supernode) => supernode);
  parent.forEach((above, supernode) => above >= 0 && (first[above] = Math.min(first[above], first[supernode])));
  for (let node = isLate.indexOf(1); node >= 0; node = isLate.indexOf(1, node + 1)) {
    let lowest = size, highest = -1;
    for (let link = start[node]; link < start[node + 1]; link++) {
      const neighbour = neighbours[link];
      if (isLate[neighbour] && neighbour > node) continue;
      lowest = Math.min(lowest, supernodeOf[neighbour]);
      highest = Math.max(highest, supernodeOf[neighbour]);
    }
    if (highest < 0) highest = parent.length - 1;
    while (first[highest] > lowest) highest = parent[highest];
    supernodeOf[node] = highest;
  }
}

/** No link joins two supernodes unless one is above the other. */
export function dissectByLevels(graph: Graph, isLate: Uint8Array): SupernodeTree {
  const { fields, nodes } = measureLevels(graph, isLate);
  const dissector = new Dissector(graph.size, fields);
  dissector.dissect(nodes, -1);
  release(nodes, ...fields);
  const { supernodeOf, parents } = dissector;
  const last = parents.length - 1;
  for (let node = 0; node < graph.size; node++) supernodeOf[node] = last - supernodeOf[node];
  const tree = {
    supernodeOf,
    parent: Int32Array.from(parents).reverse().map((above) => above < 0 ? above : last - above),
  };
  placeLateNodes(graph, isLate, tree);
  return tree;
}
