/** Relaxing and refining until the energy of the smooth surface is known to a given error. */
import { facetsOnEdge } from "../../mesh/adjacency.ts";
import { Flag } from "../../mesh/flags.ts";
import { triangleArea } from "../../model/geometry.ts";
import type { Surface } from "../../model/surface.ts";
import { bends } from "../../topology/groom.ts";
import { refine } from "../../topology/refine.ts";
import { refineEdge } from "../../topology/split_edge.ts";
import type { Solver } from "../solver.ts";
import { Groomer } from "./grooming.ts";
import { DEFAULT_TOLERANCE, relax, type RelaxOptions, type RelaxReport } from "./relax.ts";

export interface RefinementReport extends RelaxReport {
  /** The energy that an infinitely fine mesh would have, and a bound on the error of that figure. */
  readonly extrapolatedEnergy: number;
  readonly estimatedError: number;
}

/** A coarser mesh is too far from the smooth surface for its curvature or its error to mean much. */
const FEWEST_ELEMENTS = { string: 16, soapfilm: 150, simplex: 150 } as const;
const MOST_ELEMENTS = 2_000_000;
const GRADING_ROUNDS = 3;
/** An edge is divided if its share of the error is this many times the mean. Halving it divides that by about 8. */
const OUTSTANDING = 4;

function elementCount({ mesh }: Surface): number {
  return (mesh.representation === "string" ? mesh.edges : mesh.facets).count;
}

/** Divides the edges that hold most of the error, which goes as the area beside each times its bend squared. */
function refineWhereCurved(surface: Surface): boolean {
  const { mesh } = surface;
  if (mesh.representation !== "soapfilm" || mesh.order > 1) return false;
  const errors = bends(surface).map(({ id, angle }) => {
    const area = facetsOnEdge(mesh, id).reduce((sum, facet) => sum + triangleArea(surface, facet), 0);
    return { id, error: area * angle * angle };
  });
  const mean = errors.reduce((sum, { error }) => sum + error, 0) / errors.length;
  const worst = errors.filter(({ id, error }) => error > OUTSTANDING * mean && !mesh.edges.hasFlag(id, Flag.NO_REFINE));
  for (const { id } of worst) refineEdge(surface, id);
  return worst.length > 0;
}

/**
 * First grades the mesh by curvature. Then each refinement is uniform, so that the error falls by a known factor and
 * Richardson's extrapolation removes it. The estimate is the change in the extrapolation, which is several times what
 * remains.
 */
export function relaxTo(solver: Solver, error: number, options: RelaxOptions = {}): RefinementReport {
  const { surface } = solver;
  const { mesh } = surface;
  let steps = 0;
  const settle = (extra: RelaxOptions = {}): RelaxReport => {
    const onStep = (_: number, residual: number): void => void (steps++, options.onStep?.(steps, residual));
    return { ...relax(solver, { ...options, ...extra, onStep }), steps };
  };
  while (
    elementCount(surface) > 0 && elementCount(surface) < FEWEST_ELEMENTS[mesh.representation] && refinesAtAll(surface)
  );
  let report = settle();
  for (
    let round = 0;
    round < GRADING_ROUNDS && report.converged && options.groom !== false && refineWhereCurved(surface);
    round++
  ) {
    new Groomer(surface).groom();
    report = settle();
  }

  const shrinkage = 4 ** mesh.order;
  const tolerance = Math.min(DEFAULT_TOLERANCE, Math.sqrt(error / (Math.abs(surface.totalEnergy) || 1)) / 100);
  let result = { extrapolatedEnergy: surface.totalEnergy, estimatedError: Infinity };
  for (let level = 1; report.converged && !(result.estimatedError <= error); level++) {
    const coarse = surface.totalEnergy;
    if (elementCount(surface) * 2 ** mesh.surfaceDimension > MOST_ELEMENTS || !refinesAtAll(surface)) {
      return { ...report, ...result, converged: false, problem: "the mesh cannot be refined any further" };
    }
    report = settle({ tolerance, groom: false, nearMinimum: true });
    const extrapolatedEnergy = surface.totalEnergy + (surface.totalEnergy - coarse) / (shrinkage - 1);
    const estimatedError = level > 1 ? Math.abs(extrapolatedEnergy - result.extrapolatedEnergy) : Infinity;
    result = { extrapolatedEnergy, estimatedError };
  }
  return { ...report, ...result };
}

/** Refines uniformly, and returns whether that made any element. */
function refinesAtAll(surface: Surface): boolean {
  const before = elementCount(surface);
  refine(surface);
  return elementCount(surface) > before;
}
