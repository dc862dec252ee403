/**
 * Lamella finds the shapes of surfaces under surface tension and other energies. It reads the datafiles and commands
 * of Ken Brakke's Surface Evolver.
 *
 * ```ts
 * import { Evolver } from "lamella";
 *
 * using ev = Evolver.load("fe/mound.fe");
 * ev.run("angle := 45; r; r");
 * ev.relax();
 * console.log(ev.evaluate("body[1].pressure"));
 * ```
 *
 * @module
 */
export { LamellaError, type Place } from "./lib/base/errors.ts";
export type { Scalar } from "./lib/formula/graph.ts";
export type { Vector } from "./lib/formula/vector.ts";
export type { FoamOptions, LatticeFoam, PointFoam, RandomFoam } from "./lib/io/foam/foam_options.ts";
export type { Summary } from "./lib/io/reports/summary.ts";
export { Evolver, type Snapshot } from "./lib/library/evolver.ts";
export * as formula from "./lib/library/formula.ts";
export { CancelledError } from "./lib/library/library_host.ts";
export type { View } from "./lib/library/library_view.ts";
export type { MeshArrays } from "./lib/library/mesh_arrays.ts";
export type {
  Control,
  ElementKind,
  LoadOptions,
  NewtonReport,
  Progress,
  RelaxSettings,
} from "./lib/library/options.ts";
export type { MethodDefinition, MethodInputs } from "./lib/library/own_methods.ts";
export type { Body, Quantity } from "./lib/library/properties.ts";
export type { Shape, ShapeBody, ShapeConstraint } from "./lib/library/shape.ts";
export type { SweepRow } from "./lib/library/sweep/point.ts";
export { sweep } from "./lib/library/sweep/sweep.ts";
export type { SweepOptions } from "./lib/library/sweep/sweep_options.ts";
export type { FoamStats, PlateauViolations } from "./lib/solve/foam/statistics.ts";
export type { RelaxReport } from "./lib/solve/relax/relax.ts";
export type { RefinementReport } from "./lib/solve/relax/relax_to.ts";
