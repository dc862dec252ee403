import type { PairSweep } from "../../compute/pairs/pair_pass.ts";
import { gradient } from "../../formula/derivative.ts";
import { input, inputs, type Scalar } from "../../formula/graph.ts";
import { mul } from "../../formula/scalar.ts";
import { minus } from "../../formula/vector.ts";
import type { CoupledScope } from "../method.ts";
import type { ClusterTree } from "./cluster_tree.ts";
import { inverseDistance } from "./geometry.ts";
import { computeMultipoles, multipolePotential, multipoleWidth } from "./multipoles.ts";

/** The potential Σ q/rᵖ at each point of a tree from all the others, by Barnes and Hut's method. */
export class TreeField {
  readonly #near: PairSweep;
  readonly #far: PairSweep;
  /** A position and a charge for each point, in the tree's order. */
  readonly #charges: Float64Array;
  readonly #multipoles: Float64Array;
  /** The multipoles again, in the order of the tree's far clusters. */
  readonly #farMultipoles: Float64Array;
  readonly #field: Float64Array;

  constructor(scope: CoupledScope, readonly tree: ClusterTree, power: number, withGradient: boolean) {
    const { dimension, order, clusters, farClusters } = tree;
    const rows = { count: order.length, width: dimension + 1 };
    const far = { count: farClusters.length, width: multipoleWidth(dimension) };
    const point = inputs(dimension);
    const termsOf = (potential: Scalar): Scalar[] => [potential, ...withGradient ? gradient(potential, dimension) : []];
    const direct = mul(
      input(rows.width + dimension),
      inverseDistance(minus(point, inputs(dimension, rows.width)), power),
    );
    const subject = `${scope.instance.method.name}, ${withGradient ? "gradient" : "value"}`;
    this.#near = scope.preparePairs({
      description: `${subject} from near elements`,
      rows,
      partners: rows,
      reach: "others",
      runs: tree.nearRuns,
      terms: termsOf(direct),
    });
    this.#far = scope.preparePairs({
      description: `${subject} from far clusters`,
      rows,
      partners: far,
      reach: "all",
      runs: tree.farRuns,
      terms: termsOf(multipolePotential(point, inputs(far.width, rows.width), power)),
    });
    this.#charges = new Float64Array(rows.count * rows.width);
    this.#multipoles = new Float64Array(clusters.length * far.width);
    this.#farMultipoles = new Float64Array(far.count * far.width);
    this.#field = new Float64Array(rows.count * (withGradient ? 1 + dimension : 1));
  }

  /** For each point, the potential and then any gradient. The next call overwrites it. */
  of(charges: Float64Array): Float64Array {
    const { order } = this.tree;
    this.#gatherCharges(charges);
    this.#gatherMultipoles();
    const near = this.#near.run(this.#charges, this.#charges, true);
    const far = this.#far.run(this.#charges, this.#farMultipoles, true);
    const field = this.#field;
    const width = field.length / order.length;
    for (let place = 0, from = 0; place < order.length; place++) {
      for (let entry = 0; entry < width; entry++, from++) field[order[place] * width + entry] = near[from] + far[from];
    }
    return field;
  }

  dispose(): void {
    this.#near.dispose();
    this.#far.dispose();
  }

  #gatherCharges(charges: Float64Array): void {
    const { order, dimension, points: { numbers, start, stride } } = this.tree;
    const sorted = this.#charges;
    for (let place = 0, to = 0; place < order.length; place++) {
      for (let axis = 0; axis < dimension; axis++) sorted[to++] = numbers[start + order[place] * stride + axis];
      sorted[to++] = charges[order[place]];
    }
  }

  #gatherMultipoles(): void {
    const { clusters, farClusters, dimension } = this.tree;
    const [multipoles, listed, width] = [this.#multipoles, this.#farMultipoles, multipoleWidth(dimension)];
    computeMultipoles(clusters, this.#charges, multipoles);
    for (let entry = 0, to = 0; entry < farClusters.length; entry++) {
      const from = farClusters[entry].index * width;
      for (let column = 0; column < width; column++) listed[to++] = multipoles[from + column];
    }
  }
}
