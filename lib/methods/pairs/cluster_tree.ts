/** A binary tree of clusters of points, and which clusters each leaf may see from afar. */
import { type PartnerRuns, TILE_ROWS } from "../../compute/pairs/pair_pass.ts";
import { sharedIntegers } from "../../base/shared_arrays.ts";
import { identityOrder } from "../../linalg/index_arrays.ts";
import type { Columns } from "./features.ts";

/** Far clusters may come to look this much wider than theta allows before the tree is out of date. */
const SLACK = 1.25;

/** The points `from` to `to` in the tree's order, inside a ball. */
export interface Cluster {
  readonly index: number;
  readonly from: number;
  readonly to: number;
  readonly halves: readonly Cluster[];
  readonly centre: Float64Array;
  radius: number;
}

function distance(a: Float64Array, b: Float64Array): number {
  let squared = 0;
  for (let axis = 0; axis < a.length; axis++) squared += (a[axis] - b[axis]) ** 2;
  return Math.sqrt(squared);
}

/** Whether a cluster looks narrower than theta from everywhere in a leaf. */
function isFar(leaf: Cluster, cluster: Cluster, theta: number): boolean {
  return 2 * cluster.radius < theta * (distance(leaf.centre, cluster.centre) - leaf.radius);
}

/** Lists of bounds, one list for each tile. */
function toRuns(lists: readonly (readonly number[])[]): PartnerRuns {
  const starts = sharedIntegers(lists.length + 1);
  lists.forEach((list, tile) => starts[tile + 1] = starts[tile] + list.length);
  const bounds = sharedIntegers(starts[lists.length]);
  lists.forEach((list, tile) => bounds.set(list, starts[tile]));
  return { starts, bounds };
}

/** Each leaf is one tile of a pair pass. The tree is kept while the points move a little, so sums over it are smooth. */
export class ClusterTree {
  /** The points, leaf after leaf. */
  readonly order: Int32Array;
  /** Each after its halves. */
  readonly clusters: Cluster[] = [];
  /** For each leaf, the places in `order` of the points that it meets one by one. */
  readonly nearRuns: PartnerRuns;
  /** The clusters that the first leaf sees from afar, then those of the second, and so on. */
  readonly farClusters: Cluster[] = [];
  /** For each leaf, its part of `farClusters`. */
  readonly farRuns: PartnerRuns;
  readonly #leaves: Cluster[] = [];

  /** `theta` is at most 1. */
  constructor(readonly points: Columns, count: number, readonly dimension: number, readonly theta: number) {
    this.order = identityOrder(count);
    const root = this.#divide(0, count);
    this.#fitBalls();
    const near: number[][] = this.#leaves.map(() => []);
    const far = this.#leaves.map((leaf, tile) => {
      const first = this.farClusters.length;
      this.#classify(leaf, root, near[tile]);
      return [first, this.farClusters.length];
    });
    this.nearRuns = toRuns(near);
    this.farRuns = toRuns(far);
  }

  /** Moves the balls to where the points are now, and says whether the far clusters are still far. */
  follow(): boolean {
    const { bounds } = this.farRuns;
    this.#fitBalls();
    return this.#leaves.every((leaf, tile) => {
      for (let entry = bounds[2 * tile]; entry < bounds[2 * tile + 1]; entry++) {
        if (!isFar(leaf, this.farClusters[entry], SLACK * this.theta)) return false;
      }
      return true;
    });
  }

  /** Cuts across the longest side of the points' box, at the boundary of a tile near the median. */
  #divide(from: number, to: number): Cluster {
    const tiles = Math.ceil((to - from) / TILE_ROWS);
    let halves: Cluster[] = [];
    if (tiles > 1) {
      const { numbers, start, stride } = this.points;
      const column = start + this.#longestAxis(from, to);
      this.order.subarray(from, to).sort((a, b) => numbers[column + a * stride] - numbers[column + b * stride]);
      const middle = from + (tiles >> 1) * TILE_ROWS;
      halves = [this.#divide(from, middle), this.#divide(middle, to)];
    }
    const centre = new Float64Array(this.dimension);
    const cluster = { index: this.clusters.length, from, to, halves, centre, radius: 0 };
    this.clusters.push(cluster);
    if (tiles <= 1) this.#leaves.push(cluster);
    return cluster;
  }

  #longestAxis(from: number, to: number): number {
    const { order, points: { numbers, start, stride } } = this;
    const extents = Array.from({ length: this.dimension }, (_, axis) => {
      let [low, high] = [Infinity, -Infinity];
      for (let place = from; place < to; place++) {
        low = Math.min(low, numbers[start + order[place] * stride + axis]);
        high = Math.max(high, numbers[start + order[place] * stride + axis]);
      }
      return high - low;
    });
    return Math.max(0, extents.indexOf(Math.max(...extents)));
  }

  #fitBalls(): void {
    for (const cluster of this.clusters) {
      if (cluster.halves.length === 0) this.#fitLeaf(cluster);
      else this.#fitBranch(cluster);
    }
  }

  #fitLeaf(leaf: Cluster): void {
    const { order, dimension, points: { numbers, start, stride } } = this;
    const { from, to, centre } = leaf;
    for (let axis = 0; axis < dimension; axis++) {
      let total = 0;
      for (let place = from; place < to; place++) total += numbers[start + order[place] * stride + axis];
      centre[axis] = total / (to - from);
    }
    let largest = 0;
    for (let place = from; place < to; place++) {
      const at = start + order[place] * stride;
      let squared = 0;
      for (let axis = 0; axis < dimension; axis++) squared += (numbers[at + axis] - centre[axis]) ** 2;
      largest = Math.max(largest, squared);
    }
    leaf.radius = Math.sqrt(largest);
  }

  #fitBranch(branch: Cluster): void {
    const { from, to, centre, halves: [first, second] } = branch;
    const share = (first.to - from) / (to - from);
    for (let axis = 0; axis < centre.length; axis++) {
      centre[axis] = share * first.centre[axis] + (1 - share) * second.centre[axis];
    }
    branch.radius = Math.max(
      distance(centre, first.centre) + first.radius,
      distance(centre, second.centre) + second.radius,
    );
  }

  #classify(leaf: Cluster, cluster: Cluster, near: number[]): void {
    if (isFar(leaf, cluster, this.theta)) this.farClusters.push(cluster);
    else if (cluster.halves.length > 0) cluster.halves.forEach((half) => this.#classify(leaf, half, near));
    else if (near.at(-1) === cluster.from) near[near.length - 1] = cluster.to;
    else near.push(cluster.from, cluster.to);
  }
}
