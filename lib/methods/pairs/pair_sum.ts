/** The driver of every sum over pairs: features of the elements, a formula of two of them, and the chain rule back. */
import type { Reach } from "../../compute/pairs/pair_pass.ts";
import { gradient } from "../../formula/derivative.ts";
import type { Scalar } from "../../formula/graph.ts";
import { mul, select } from "../../formula/scalar.ts";
import type { CoupledScope, CoupledSum } from "../method.ts";
import { constantOf, everywhere, type Feature, type Sites } from "./features.ts";
import { PairHessian } from "./pair_hessian.ts";
import { RowTotals } from "./row_totals.ts";
import { SiteTable } from "./site_table.ts";

/** An element's value is the sum of `term` over the partners in its reach, whether or not the instance is on them. */
export interface PairFormula<Own, Partner> {
  /** Every element of the method's kind. */
  readonly sites: Sites<Own>;
  /** These are `sites` again unless the reach is "all". */
  readonly partners: Sites<Partner>;
  readonly reach: Exclude<Reach, "earlier">;
  /** The term is the same function of the features with its arguments exchanged, which halves the work. */
  readonly isSymmetric?: boolean;
  term(own: Own, partner: Partner): Scalar;
}

/** A formula of two elements of one kind. */
export type PeerFormula<Site> = Omit<PairFormula<Site, Site>, "partners">;

interface Weighted {
  readonly weight: Scalar;
}

const OPPOSITE: Record<Reach, Reach> = { all: "all", others: "others", later: "earlier", earlier: "later" };

/** Whether the instance counts every element, and each once. */
export function isEvenlyWeighted({ instance }: CoupledScope): boolean {
  return instance.global && !instance.elementModulus;
}

function weightFeature(scope: CoupledScope, sites: Int32Array, members: Int32Array): Feature<Scalar> {
  if (isEvenlyWeighted(scope)) return everywhere(1);
  const counted = new Set(members);
  return constantOf(sites, (element) => counted.has(element) ? scope.weight(element) : 0);
}

/** A sum over every pair, for an instance that is on the elements `members`. Its passes are prepared on first use. */
export class PairSum<Own, Partner> implements CoupledSum {
  readonly #own: SiteTable<Own & Weighted>;
  readonly #partners: SiteTable<Partner>;
  /** Each pair adds the same from either side. */
  readonly #isMutual: boolean;
  readonly #values = new Map<Reach, RowTotals<Own & Weighted, Partner>>();
  #slopes: readonly Pick<RowTotals<unknown, unknown>, "run">[] | undefined;
  #hessian: PairHessian | undefined;

  constructor(readonly scope: CoupledScope, members: Int32Array, readonly formula: PairFormula<Own, Partner>) {
    const { elements, features } = formula.sites;
    const weight = weightFeature(scope, elements, members);
    this.#own = new SiteTable({ elements, features: { ...features, weight } } as Sites<Own & Weighted>);
    const arePeers = formula.reach !== "all";
    this.#partners = arePeers ? this.#own as SiteTable<unknown> as SiteTable<Partner> : new SiteTable(formula.partners);
    this.#isMutual = arePeers && formula.isSymmetric === true && isEvenlyWeighted(scope);
  }

  value(): number {
    const values = this.#valuesWithin(this.#reachOfTotal, this.scope.isExact());
    let total = 0;
    for (let site = 0; site < values.length; site++) total += values[site];
    return this.#timesCounted * total;
  }

  valueOn(element: number): number {
    return this.#valuesWithin(this.formula.reach, true)[this.formula.sites.elements.indexOf(element)] ?? 0;
  }

  gradient(): Float64Array {
    const byVertex = new Float64Array(this.scope.surface.mesh.vertices.x.length);
    const tables = [this.#own, this.#partners];
    this.#refresh();
    this.#slopes ??= this.#prepareSlopes();
    this.#slopes.forEach((slopes, side) => tables[side].pullBack(slopes.run(this.scope.isExact()), byVertex));
    return byVertex;
  }

  hessian(): Float64Array | undefined {
    const { mesh, reporter } = this.scope.surface;
    const [own, partners] = [this.#own, this.#partners];
    if (!this.#hessian) {
      const term = mul(this.#timesCounted, this.#term(own.view(0), partners.view(own.width)));
      if (!PairHessian.isPossible([own, partners], term)) return undefined;
      this.#hessian = new PairHessian(own, partners, this.#reachOfTotal, term);
    }
    this.#refresh();
    return this.#hessian.compute(mesh.vertices.idLimit * mesh.dimension, () => reporter.checkInterrupt());
  }

  get #reachOfTotal(): Reach {
    return this.#isMutual ? "later" : this.formula.reach;
  }

  /** How often the whole sum has each pair that is worked out. */
  get #timesCounted(): number {
    return this.#isMutual && this.formula.reach === "others" ? 2 : 1;
  }

  #term(own: Own & Weighted, partner: Partner): Scalar {
    return select(own.weight, mul(own.weight, this.formula.term(own, partner)), 0);
  }

  #refresh(): void {
    this.#own.refresh();
    if (this.formula.reach === "all") this.#partners.refresh();
  }

  #valuesWithin(reach: Reach, exact: boolean): Float64Array {
    let values = this.#values.get(reach);
    if (!values) {
      const terms = (own: Own & Weighted, partner: Partner): Scalar[] => [this.#term(own, partner)];
      values = new RowTotals(this.scope, this.#own, this.#partners, { purpose: "value", reach, terms });
      this.#values.set(reach, values);
    }
    this.#refresh();
    return values.run(exact);
  }

  /** Each pass gathers the slopes by its own rows, so no two threads write to one place. */
  #prepareSlopes(): Pick<RowTotals<unknown, unknown>, "run">[] {
    const { scope, formula: { reach } } = this;
    const [own, partners] = [this.#own, this.#partners];
    const byOwn = new RowTotals(scope, own, partners, {
      purpose: "gradient",
      reach: this.#isMutual ? "others" : reach,
      terms: (site, partner) => gradient(mul(this.#timesCounted, this.#term(site, partner)), own.movingWidth),
    });
    if (this.#isMutual) return [byOwn];
    const byPartner = new RowTotals(scope, partners, own, {
      purpose: "gradient by partners",
      reach: OPPOSITE[reach],
      terms: (partner, site) => gradient(this.#term(site, partner), partners.movingWidth),
    });
    return [byOwn, byPartner];
  }
}

/** A sum over the pairs of one set of sites. */
export function peerSum<Site>(scope: CoupledScope, members: Int32Array, formula: PeerFormula<Site>): CoupledSum {
  return new PairSum(scope, members, { ...formula, partners: formula.sites });
}
