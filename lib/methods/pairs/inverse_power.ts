/** Energies Σ aᵢbⱼ/rᵖ between charges: summed exactly, or with a tree when `pair_theta` is above 0. */
import type { Scalar } from "../../formula/graph.ts";
import { mul } from "../../formula/scalar.ts";
import type { Vector } from "../../formula/vector.ts";
import type { CoupledScope, CoupledSum } from "../method.ts";
import { ClusterTree } from "./cluster_tree.ts";
import type { Feature, Sites } from "./features.ts";
import { inverseDistance, separation } from "./geometry.ts";
import { isEvenlyWeighted, peerSum } from "./pair_sum.ts";
import { SiteTable } from "./site_table.ts";
import { TreeField } from "./tree_field.ts";

/** Each pair counts in both orders. */
export interface ChargeLaw {
  readonly elements: Int32Array;
  readonly centre: Feature<Vector>;
  readonly charge: Feature<Scalar>;
  /** The charge that an element has as the second of a pair, if that is another. */
  readonly partnerCharge?: Feature<Scalar>;
  readonly power: number;
  /** With "later", both orders of a pair count towards its first element's value. */
  readonly reach: "others" | "later";
}

type ChargeName = "charge" | "partnerCharge";

interface Charge {
  readonly centre: Vector;
  readonly charge: Scalar;
  readonly partnerCharge?: Scalar;
}

function sitesOf({ elements, centre, charge, partnerCharge }: ChargeLaw): Sites<Charge> {
  return { elements, features: partnerCharge ? { centre, charge, partnerCharge } : { centre, charge } };
}

/** Single elements' values and the Hessian are still exact. */
class TreeSum implements CoupledSum {
  readonly #table: SiteTable<Charge>;
  /** The charges of the first and second elements of a pair. */
  readonly #names: readonly [ChargeName, ChargeName];
  #tree: ClusterTree | undefined;
  /** By whether they have the gradient. */
  readonly #fields = new Map<boolean, TreeField>();

  constructor(
    readonly scope: CoupledScope,
    readonly law: ChargeLaw,
    readonly theta: number,
    readonly exact: CoupledSum,
  ) {
    this.#table = new SiteTable(sitesOf(law));
    this.#names = ["charge", law.partnerCharge ? "partnerCharge" : "charge"];
  }

  value(): number {
    const field = this.#currentField(false);
    const [charges, sources] = this.#names.map((name) => this.#charges(name));
    const potentials = field.of(sources);
    let total = 0;
    for (let site = 0; site < charges.length; site++) total += charges[site] * potentials[site];
    return total;
  }

  valueOn(element: number): number {
    return this.exact.valueOn(element);
  }

  hessian(): Float64Array | undefined {
    return this.exact.hessian?.();
  }

  gradient(): Float64Array {
    const field = this.#currentField(true);
    const [first, second] = this.#names;
    const slopes = new Float64Array(this.#table.count * this.#table.movingWidth);
    this.#addSlopes(slopes, first, field.of(this.#charges(second)), first === second ? 2 : 1);
    if (first !== second) this.#addSlopes(slopes, second, field.of(this.#charges(first)), 1);
    const byVertex = new Float64Array(this.scope.surface.mesh.vertices.x.length);
    this.#table.pullBack(slopes, byVertex);
    return byVertex;
  }

  /** The slopes of Σ qᵢφ(xᵢ) by each charge and centre, with the field held still. */
  #addSlopes(slopes: Float64Array, name: ChargeName, field: Float64Array, factor: number): void {
    const { dimension } = this.scope;
    const table = this.#table;
    const [centreColumn, chargeColumn] = [table.columnOf("centre"), table.columnOf(name)];
    const chargeMoves = this.law[name]!.pullBack !== undefined;
    this.#charges(name).forEach((charge, site) => {
      const [from, to] = [site * (dimension + 1), site * table.movingWidth];
      if (chargeMoves) slopes[to + chargeColumn] += factor * field[from];
      for (let axis = 0; axis < dimension; axis++) {
        slopes[to + centreColumn + axis] += factor * charge * field[from + 1 + axis];
      }
    });
  }

  /** A charge that takes no column is 1. */
  #charges(name: ChargeName): Float64Array {
    const { count, width, numbers } = this.#table;
    const charges = new Float64Array(count);
    if (this.law[name]!.width === 0) return charges.fill(1);
    for (let site = 0, at = this.#table.columnOf(name); site < count; site++, at += width) charges[site] = numbers[at];
    return charges;
  }

  #currentField(withGradient: boolean): TreeField {
    const table = this.#table;
    table.refresh();
    if (!this.#tree?.follow()) {
      const points = { numbers: table.numbers, start: table.columnOf("centre"), stride: table.width };
      this.#tree = new ClusterTree(points, table.count, this.scope.dimension, this.theta);
      for (const field of this.#fields.values()) field.dispose();
      this.#fields.clear();
    }
    if (!this.#fields.has(withGradient)) {
      this.#fields.set(withGradient, new TreeField(this.scope, this.#tree, this.law.power, withGradient));
    }
    return this.#fields.get(withGradient)!;
  }
}

/** The tree serves global instances that have no element modulus. */
export function inversePowerSum(scope: CoupledScope, members: Int32Array, law: ChargeLaw): CoupledSum {
  const { power, reach } = law;
  const exact = peerSum(scope, members, {
    sites: sitesOf(law),
    reach,
    isSymmetric: !law.partnerCharge,
    term(own, partner): Scalar {
      const charges = mul(reach === "later" ? 2 : 1, own.charge, partner.partnerCharge ?? partner.charge);
      return mul(charges, inverseDistance(separation(own, partner), power));
    },
  });
  const theta = scope.watch(() => scope.surface.settings.pairTheta);
  return theta > 0 && isEvenlyWeighted(scope) ? new TreeSum(scope, law, theta, exact) : exact;
}
