/**
 * Approximate minimum degree, after Amestoy, Davis and Duff (1996).
 *
 * Eliminating a variable turns it into an element: the clique of its neighbours. A variable's list holds its
 * elements and then the variables that no element joins it to; an element's list holds its variables.
 */
import { withRoom } from "../../base/integer_list.ts";
import { release } from "../../base/release.ts";
import { bucketByKey } from "../index_arrays.ts";
import type { Graph } from "./graph.ts";

const NONE = -1;

/** An order of elimination with little fill. Nodes marked in `held` count as neighbours but are left out of it. */
export function minimumDegreeOrder(graph: Graph, held: Uint8Array = new Uint8Array(graph.size)): Int32Array {
  const quotient = new QuotientGraph(graph, held);
  const order = quotient.eliminateAll();
  quotient.release();
  return order;
}

/** Variables in doubly linked lists, one list for each degree. */
class DegreeLists {
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private lowest = 0;
  count = 0;

  constructor(size: number, highestDegree: number) {
    this.first = new Int32Array(highestDegree + 1).fill(NONE);
    this.next = new Int32Array(size);
    this.previous = new Int32Array(size);
  }

  insert(variable: number, degree: number): void {
    const next = this.first[degree];
    this.next[variable] = next;
    this.previous[variable] = NONE;
    if (next !== NONE) this.previous[next] = variable;
    this.first[degree] = variable;
    if (degree < this.lowest) this.lowest = degree;
    this.count++;
  }

  remove(variable: number, degree: number): void {
    const next = this.next[variable];
    const previous = this.previous[variable];
    if (next !== NONE) this.previous[next] = previous;
    if (previous !== NONE) this.next[previous] = next;
    else this.first[degree] = next;
    this.count--;
  }

  takeLowest(): number {
    while (this.first[this.lowest] === NONE) this.lowest++;
    const variable = this.first[this.lowest];
    this.remove(variable, this.lowest);
    return variable;
  }
}

class QuotientGraph {
  private pool: Int32Array;
  private poolEnd: number;
  private readonly listStart: Int32Array;
  private readonly listLength: Int32Array;
  private readonly elementCount: Int32Array;
  /** Of a variable; zero once it is eliminated or merged into another. */
  private readonly weight: Int32Array;
  /** A variable's approximate external degree, or the weight of an element's variables; NONE once absorbed. */
  private readonly degree: Int32Array;
  /** The weight of an element's variables that lie outside the newest element. */
  private readonly outside: Int32Array;
  /** The last pivot whose element held this variable, or met this element. */
  private readonly lastPivot: Int32Array;
  /** The variable that this one is eliminated with. */
  private readonly mergedInto: Int32Array;
  private readonly hash: Int32Array;
  private readonly firstWithHash: Int32Array;
  private readonly nextWithHash: Int32Array;
  private readonly seenBy: Int32Array;
  private comparison = 0;
  private remainingWeight = 0;
  private readonly lists: DegreeLists;

  constructor(graph: Graph, private readonly held: Uint8Array) {
    const { size, start, neighbours, nodeWeight } = graph;
    this.poolEnd = start[size];
    this.pool = new Int32Array(2 * this.poolEnd + size);
    this.pool.set(neighbours);
    this.listStart = start.slice(0, size);
    this.listLength = new Int32Array(size);
    this.elementCount = new Int32Array(size);
    this.weight = nodeWeight.slice();
    this.degree = new Int32Array(size);
    this.outside = new Int32Array(size);
    this.lastPivot = new Int32Array(size).fill(NONE);
    this.mergedInto = new Int32Array(size).fill(NONE);
    this.hash = new Int32Array(size);
    this.firstWithHash = new Int32Array(size).fill(NONE);
    this.nextWithHash = new Int32Array(size);
    this.seenBy = new Int32Array(size);
    for (let node = 0; node < size; node++) {
      this.listLength[node] = start[node + 1] - start[node];
      this.remainingWeight += nodeWeight[node];
      for (let link = start[node]; link < start[node + 1]; link++) this.degree[node] += nodeWeight[neighbours[link]];
    }
    this.lists = new DegreeLists(size, this.remainingWeight);
    for (let node = 0; node < size; node++) if (!held[node]) this.lists.insert(node, this.degree[node]);
  }

  release(): void {
    release(this.pool);
  }

  eliminateAll(): Int32Array {
    const step = new Int32Array(this.held.length).fill(NONE);
    let stepCount = 0;
    while (this.lists.count > 0) {
      const pivot = this.lists.takeLowest();
      step[pivot] = stepCount++;
      this.formElement(pivot);
      this.measureElements(pivot);
      const end = this.poolEnd;
      for (let place = this.listStart[pivot]; place < end; place++) this.updateVariable(this.pool[place], pivot);
      for (let place = this.listStart[pivot]; place < end; place++) this.mergeTwins(this.pool[place]);
      this.finishElement(pivot);
    }
    for (let node = 0; node < step.length; node++) {
      let leader = node;
      while (step[leader] === NONE && this.mergedInto[leader] !== NONE) leader = this.mergedInto[leader];
      step[node] = step[leader];
    }
    return bucketByKey(step, stepCount).items;
  }

  /** Gathers the pivot's neighbours into a new list at the end of the pool, and absorbs its elements. */
  private formElement(pivot: number): void {
    const { listStart, listLength, elementCount } = this;
    this.pool = withRoom(this.pool, this.poolEnd + this.held.length);
    this.remainingWeight -= this.weight[pivot];
    this.weight[pivot] = 0;
    const newStart = this.poolEnd;
    const firstVariable = listStart[pivot] + elementCount[pivot];
    for (let place = listStart[pivot]; place < firstVariable; place++) {
      const element = this.pool[place];
      if (this.degree[element] === NONE) continue;
      this.gather(listStart[element], listStart[element] + listLength[element], pivot);
      this.degree[element] = NONE;
    }
    this.gather(firstVariable, listStart[pivot] + listLength[pivot], pivot);
    listStart[pivot] = newStart;
  }

  private gather(start: number, end: number, pivot: number): void {
    const { pool, weight, lastPivot } = this;
    for (let place = start; place < end; place++) {
      const variable = pool[place];
      if (weight[variable] === 0 || lastPivot[variable] === pivot) continue;
      lastPivot[variable] = pivot;
      pool[this.poolEnd++] = variable;
      if (!this.held[variable]) this.lists.remove(variable, this.degree[variable]);
    }
  }

  /** Finds `outside` for every element that overlaps the new one. */
  private measureElements(pivot: number): void {
    const { pool, listStart, elementCount, degree, outside, lastPivot } = this;
    for (let member = listStart[pivot]; member < this.poolEnd; member++) {
      const variable = pool[member];
      const weight = this.weight[variable];
      const end = listStart[variable] + elementCount[variable];
      for (let place = listStart[variable]; place < end; place++) {
        const element = pool[place];
        outside[element] = (lastPivot[element] === pivot ? outside[element] : degree[element]) - weight;
        lastPivot[element] = pivot;
      }
    }
  }

  /** Prunes a variable's list, adds the new element to it, and bounds its degree outside that element. */
  private updateVariable(variable: number, pivot: number): void {
    const { pool, weight, degree, outside, lastPivot } = this;
    const start = this.listStart[variable];
    const firstVariable = start + this.elementCount[variable];
    const end = start + this.listLength[variable];
    let kept = start;
    let external = 0;
    let hash = 0;
    for (let place = start; place < firstVariable; place++) {
      const element = pool[place];
      if (outside[element] === 0) degree[element] = NONE;
      if (degree[element] === NONE) continue;
      external += outside[element];
      hash = (hash + element) | 0;
      pool[kept++] = element;
    }
    const elementsEnd = kept;
    for (let place = firstVariable; place < end; place++) {
      const neighbour = pool[place];
      if (weight[neighbour] === 0 || lastPivot[neighbour] === pivot) continue;
      external += weight[neighbour];
      hash = (hash + neighbour) | 0;
      pool[kept++] = neighbour;
    }
    // There is room: the list has lost the pivot or one of the pivot's elements.
    pool[kept] = pool[elementsEnd];
    pool[elementsEnd] = pivot;
    this.elementCount[variable] = elementsEnd + 1 - start;
    this.listLength[variable] = kept + 1 - start;
    if (this.held[variable]) return;
    if (external === 0) {
      this.remainingWeight -= weight[variable];
      weight[variable] = 0;
      this.mergedInto[variable] = pivot;
      return;
    }
    degree[variable] = Math.min(degree[variable], external);
    const bucket = this.hash[variable] = (hash & 0x3fffffff) % this.hash.length;
    this.nextWithHash[variable] = this.firstWithHash[bucket];
    this.firstWithHash[bucket] = variable;
  }

  /** Merges the variables in this one's hash bucket that have identical lists. */
  private mergeTwins(member: number): void {
    const { weight, nextWithHash } = this;
    const first = this.firstWithHash[this.hash[member]];
    this.firstWithHash[this.hash[member]] = NONE;
    for (let variable = first; variable !== NONE; variable = nextWithHash[variable]) {
      if (weight[variable] === 0) continue;
      for (let twin = nextWithHash[variable]; twin !== NONE; twin = nextWithHash[twin]) {
        if (weight[twin] === 0 || !this.sameLists(variable, twin)) continue;
        weight[variable] += weight[twin];
        weight[twin] = 0;
        this.mergedInto[twin] = variable;
      }
    }
  }

  private sameLists(first: number, second: number): boolean {
    const { pool, listStart, seenBy } = this;
    const length = this.listLength[first];
    if (length !== this.listLength[second]) return false;
    const stamp = ++this.comparison;
    for (let offset = 0; offset < length; offset++) seenBy[pool[listStart[first] + offset]] = stamp;
    for (let offset = 0; offset < length; offset++) {
      if (seenBy[pool[listStart[second] + offset]] !== stamp) return false;
    }
    return true;
  }

  /** Drops merged variables from the new element, and files the rest under their new degrees. */
  private finishElement(pivot: number): void {
    const { pool, weight, degree } = this;
    const start = this.listStart[pivot];
    let kept = start;
    let elementWeight = 0;
    for (let place = start; place < this.poolEnd; place++) {
      if (weight[pool[place]] === 0) continue;
      elementWeight += weight[pool[place]];
      pool[kept++] = pool[place];
    }
    this.poolEnd = kept;
    this.listLength[pivot] = kept - start;
    degree[pivot] = elementWeight;
    for (let place = start; place < kept; place++) {
      const variable = pool[place];
      if (this.held[variable]) continue;
      degree[variable] = Math.min(degree[variable] + elementWeight, this.remainingWeight) - weight[variable];
      this.lists.insert(variable, degree[variable]);
    }
  }
}
