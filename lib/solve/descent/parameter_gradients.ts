import type { Evaluator } from "../evaluation/evaluator.ts";
import { settle, unsettle } from "./freedoms.ts";

/** The energy and every constraint's deficit, with one optimizing parameter changed and the walls following it. */
function probe(evaluator: Evaluator, start: Float64Array, at: number, change: number): [number, Float64Array] {
  const { plan, totals } = evaluator;
  const deficits = new Float64Array(plan.constraintCount);
  plan.layout.positions.set(start);
  plan.layout.positions[at] += change;
  settle(evaluator, "trial");
  totals.measure("energy");
  totals.deficits(deficits);
  return [plan.surface.totalEnergy, deficits];
}

/** Fills in the force and the constraints' gradients for the optimizing parameters, by central differences. */
export function differentiateByParameters(evaluator: Evaluator): void {
  const { gradients: { force, normals, pattern }, plan: { layout } } = evaluator;
  const { parameters, vertexCount, freeCount, dimension, positions } = layout;
  if (parameters.length === 0) return;
  unsettle(evaluator);
  const start = positions.slice(0, freeCount * dimension);
  parameters.forEach((variable, i) => {
    const slot = vertexCount + i;
    const [energyAbove, deficitsAbove] = probe(evaluator, start, slot * dimension, variable.delta);
    const [energyBelow, deficitsBelow] = probe(evaluator, start, slot * dimension, -variable.delta);
    force[slot * dimension] = (energyBelow - energyAbove) / (2 * variable.delta);
    variable.force = -force[slot * dimension];
    for (let entry = pattern.starts[slot]; entry < pattern.starts[slot + 1]; entry++) {
      const row = pattern.rows[entry];
      normals[entry * dimension] = (deficitsBelow[row] - deficitsAbove[row]) / (2 * variable.delta);
    }
  });
  probe(evaluator, start, 0, 0);
}
