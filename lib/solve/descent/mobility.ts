/** How forces become velocities, before any constraint has its say. */
import { notBuilt } from "../../base/errors.ts";
import type { Evaluator } from "../evaluation/evaluator.ts";
import { eachVectorAt, type Field } from "./freedoms.ts";

const UNBUILT = ["areaNormalization", "approximateCurvature", "normalMotion", "deturck", "zenerDrag"] as const;

/** Turns fields of forces into velocities, in place. */
export function applyMobility({ plan: { surface, layout } }: Evaluator, fields: readonly Field[]): void {
  for (const toggle of UNBUILT) {
    if (surface.settings[toggle]) throw notBuilt(toggle);
  }
  if (surface.mobility) throw notBuilt("mobility");
  layout.parameters.forEach(({ scale }, i) =>
    eachVectorAt(fields, layout.vertexCount + i, layout.dimension, (vectors, offset) => vectors[offset] *= scale)
  );
}

export function applyDrag(_evaluator: Evaluator, _velocity: Float64Array): void {}
