/** The rows that border the sparse Hessian: constraints' gradients, and the low-rank terms of nonlinear totals. */
import type { SparseRows } from "../../linalg/matrix_sums.ts";
import { Quantity } from "../../model/declarations.ts";
import { Account } from "../evaluation/accounts.ts";
import { isCompressible } from "../evaluation/body_energy.ts";
import { Gradients } from "../evaluation/gradients.ts";
import { Watchlist } from "../evaluation/watchlist.ts";
import type { DegreesOfFreedom } from "./degrees_of_freedom.ts";
import type { Lagrangian } from "./lagrangian.ts";

/** The gradients that were last computed, by the unknowns. */
export function rowsOf({ pattern, normals }: Gradients, count: number, freedom: DegreesOfFreedom): SparseRows {
  const { starts, vectors, layout: { dimension, freeCount } } = freedom;
  const { starts: entryStarts, rows: rowOfEntry } = pattern;
  const length = countProducts(starts, entryStarts, freeCount);
  const { rows, columns, values } = emptyRows(count, length);
  for (let slot = 0, next = 0; slot < freeCount; slot++) {
    for (let unknown = starts[slot]; unknown < starts[slot + 1]; unknown++) {
      for (let entry = entryStarts[slot], first = next; entry < entryStarts[slot + 1]; entry++) {
        let value = 0;
        for (let axis = 0; axis < dimension; axis++) {
          value += normals[entry * dimension + axis] * vectors[unknown * dimension + axis];
        }
        let place = next;
        for (; place > first && rows[place - 1] > rowOfEntry[entry]; place--) {
          rows[place] = rows[place - 1];
          values[place] = values[place - 1];
        }
        rows[place] = rowOfEntry[entry];
        values[place] = value;
        columns[next++] = unknown;
      }
    }
  }
  return { count, rows, columns, values };
}

function countProducts(starts: Int32Array, otherStarts: Int32Array, slots: number): number {
  let count = 0;
  for (let slot = 0; slot < slots; slot++) {
    count += (starts[slot + 1] - starts[slot]) * (otherStarts[slot + 1] - otherStarts[slot]);
  }
  return count;
}

function emptyRows(count: number, length: number): SparseRows {
  return { count, rows: new Int32Array(length), columns: new Int32Array(length), values: new Float64Array(length) };
}

/** The part UᵀFU of the Hessian, where U has the gradients of some totals and F the second derivatives by those. */
export interface LowRankTerm {
  readonly gradients: SparseRows;
  /** The lower triangle of F. */
  readonly curvatures: readonly (readonly [row: number, column: number, value: number])[];
}

/** The totals are the volumes of gases and the instances of function quantities. */
export function lowRankTerm({ evaluator, accountWeights }: Lagrangian, freedom: DegreesOfFreedom): LowRankTerm {
  const { plan, backend } = evaluator;
  const { surface } = plan;
  const { pressure, volume } = surface.mesh.bodies;
  const bodies = plan.bodies.filter((body) => isCompressible(surface, body));
  const curvatures = Array.from(bodies, (body, row) => [row, row, pressure[body] / volume[body]] as const);
  const accounts: Account[] = [];
  for (const [account, weight] of accountWeights) {
    const first = bodies.length + accounts.length;
    account.curvatures()?.forEach((row, i) => {
      const single = new Quantity(account.quantity.name, "fixed");
      single.instances = [account.instances[i]];
      accounts.push(new Account(single, new Watchlist()));
      for (let j = 0; j <= i; j++) curvatures.push([first + i, first + j, weight * row[j]]);
    });
  }
  const count = bodies.length + accounts.length;
  if (count === 0) return { gradients: emptyRows(0, 0), curvatures };
  const totals = new Gradients(plan, backend, { bodies, accounts });
  try {
    totals.compute();
    return { gradients: rowsOf(totals, count, freedom), curvatures };
  } finally {
    totals.dispose();
  }
}
