import type { PairPass, PairSweep } from "../../compute/pairs/pair_pass.ts";
import type { Datum, Scalar } from "../../formula/graph.ts";
import { schedule } from "../../formula/schedule.ts";
import type { Vector } from "../../formula/vector.ts";
import type { CoupledScope } from "../method.ts";
import type { Feature, Sites } from "./features.ts";
import { SiteTable } from "./site_table.ts";

/** How each site's partners are totalled. */
export interface Totalling<Own, Partner> extends Pick<PairPass, "reach" | "takesLeast"> {
  /** What the totals are, for messages. */
  readonly purpose: string;
  terms(own: Own, partner: Partner): readonly Scalar[];
}

/** Copies numbers, and says whether that changed anything. */
function update(copy: Float64Array, numbers: ArrayLike<number>): boolean {
  let same = 0;
  while (same < copy.length && copy[same] === numbers[same]) same++;
  if (same < copy.length) copy.set(numbers);
  return same < copy.length;
}

/** For each site of one table, totals over the sites of another. They are kept until something that they read changes. */
export class RowTotals<Own, Partner> {
  readonly #sweep: PairSweep;
  readonly #data: readonly Datum[];
  /** The formula calls out, so there is no telling what it reads. */
  readonly #isOpaque: boolean;
  readonly #seen: readonly Float64Array[];
  #last: { readonly totals: Float64Array; readonly exact: boolean } | undefined;

  constructor(
    scope: CoupledScope,
    readonly rows: SiteTable<Own>,
    readonly partners: SiteTable<Partner>,
    { purpose, reach, takesLeast, terms: termsOf }: Totalling<Own, Partner>,
  ) {
    const terms = termsOf(rows.view(0), partners.view(rows.width));
    const { data, callees } = schedule(terms);
    const description = `${scope.instance.method.name}, ${purpose}`;
    this.#sweep = scope.preparePairs({ description, rows, partners, reach, takesLeast, terms });
    this.#data = data;
    this.#isOpaque = callees.length > 0;
    this.#seen = [rows.numbers, partners.numbers, data].map(({ length }) => new Float64Array(length));
  }

  /** The totals for the tables as they were last refreshed. */
  run(exact: boolean): Float64Array {
    const { rows, partners } = this;
    const read = [rows.numbers, partners.numbers, this.#data.map((datum) => datum.read(0))];
    const hasChanged = read.map((numbers, i) => update(this.#seen[i], numbers)).includes(true);
    if (!this.#last || hasChanged || this.#isOpaque || exact !== this.#last.exact) {
      this.#last = { totals: this.#sweep.run(rows.numbers, partners.numbers, exact), exact };
    }
    return this.#last.totals;
  }
}

/** Totals over each site's partners, as a feature that derivatives take to be constant. */
export function totalled<Own, Partner>(
  scope: CoupledScope,
  own: Sites<Own>,
  partners: Sites<Partner>,
  totalling: Totalling<Own, Partner>,
): Feature<Vector> {
  const [rowTable, partnerTable] = [new SiteTable(own), new SiteTable(partners)];
  const rowTotals = new RowTotals(scope, rowTable, partnerTable, totalling);
  const width = totalling.terms(rowTable.view(0), partnerTable.view(0)).length;
  return {
    width,
    view: (numbers) => numbers,
    fill({ numbers, start, stride }): void {
      rowTable.refresh();
      partnerTable.refresh();
      const totals = rowTotals.run(true);
      for (let site = 0; site < rowTable.count; site++) {
        for (let entry = 0; entry < width; entry++) {
          numbers[start + site * stride + entry] = totals[site * width + entry];
        }
      }
    },
  };
}
