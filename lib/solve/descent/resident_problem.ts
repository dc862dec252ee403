/** States a stepper's work in the terms in which a device can take it over. */
import { sharedDoubles } from "../../base/shared_arrays.ts";
import type { Sum } from "../../compute/backend.ts";
import {
  type DescentProblem,
  type Leak,
  Ledger,
  type MeasuringPass,
  type Posting,
} from "../../compute/resident_descent.ts";
import { perElement, type Scalar, uniform } from "../../formula/graph.ts";
import { mul, sum } from "../../formula/scalar.ts";
import { Flag } from "../../mesh/flags.ts";
import { bodyFinder } from "../../methods/element_data.ts";
import { doesWork } from "../evaluation/body_energy.ts";
import { BodyGroups } from "../evaluation/body_groups.ts";
import { listedSides } from "../evaluation/body_sides.ts";
import type { Evaluator } from "../evaluation/evaluator.ts";
import { fuse, toPass } from "../evaluation/pass_builder.ts";
import type { Piece, Plan } from "../evaluation/plan.ts";
import { diffusionCoefficients } from "./diffusion.ts";
import type { GradientStepper } from "./gradient_step.ts";
import { movesByForce } from "./mobility.ts";
import { gramPatternOf } from "./restorer.ts";
import { steeringLaws } from "./steering.ts";
import { STEP_EXTRAS } from "./step_extras.ts";

/** Why the steps need the CPU, if they do. */
export function residenceObstacle(evaluator: Evaluator): string | undefined {
  const { surface, bodies, energyAccounts, constrainedAccounts, constrainedBodies, readsMesh } = evaluator.plan;
  const steers = steeringLaws(evaluator.plan).length > 0;
  if (!movesByForce(evaluator)) return "vertices are fixed, on walls, or have a mobility";
  if (surface.settings.autopop || surface.settings.autochop) return "the mesh changes between steps";
  if (steers || STEP_EXTRAS.some((name) => surface.settings[name])) return "a toggle or a method changes the motion";
  if (surface.symmetry && !surface.torus) return "there is a symmetry group";
  if (readsMesh || energyAccounts.some(({ quantity }) => quantity.formula)) return "the energy is not a plain sum";
  if (constrainedAccounts.length > 0) return "a named quantity is fixed";
  if (bodies.some((body) => doesWork(surface, body))) return "a pressure does work";
  const mayFillTorus = surface.torus && bodies.length > 1 && constrainedBodies.length === bodies.length;
  return mayFillTorus ? "every volume is fixed, without torus_filled" : undefined;
}

interface PostedSum extends Sum {
  readonly postings: readonly Posting[];
}

function total(value: Scalar, place: number): PostedSum[] {
  return value === 0 ? [] : [{ value, postings: [{ places: [place], sign: 1 }] }];
}

function energyOf({ energyAccounts }: Plan, pieces: readonly Piece[]): Scalar {
  return sum(
    pieces.flatMap(({ term: { instance }, value }, i) =>
      energyAccounts.filter(({ instances }) => instances.includes(instance))
        .map((account, j) => mul(uniform(`share ${i} ${j}`, () => account.slope(instance)), value))
    ),
  );
}

function volumeSums({ surface }: Plan, { value, groups }: Piece): PostedSum[] {
  if (!groups) return [];
  const places = (bodies: readonly number[], offset: number): number[] =>
    bodies.map((body) => body === 0 ? -1 : Ledger.PLACES_PER_BODY * body + offset);
  const posted = (absolute: boolean): PostedSum => ({
    value,
    groups,
    absolute,
    postings: [
      { places: places(groups.fronts, +absolute), sign: 1 },
      { places: places(groups.backs, +absolute), sign: absolute ? 1 : -1 },
    ],
  });
  return surface.settings.everythingQuantities ? [posted(false), posted(true)] : [posted(false)];
}

/** The conductances of the films, which follow the bodies in the ledger. */
function conductances({ surface, arena }: Plan, { stencil, value }: Piece): { sum: PostedSum; leaks: Leak[] } {
  const { bodies } = surface.mesh;
  const bodyAt = bodyFinder(surface);
  const [sides] = listedSides(stencil.elements, (element) => [bodyAt(element)], arena);
  const groups = new BodyGroups(stencil, sides, bodies.idLimit);
  const places = groups.fronts.map((_, group) => Ledger.PLACES_PER_BODY * bodies.idLimit + group);
  const leaks = places.flatMap((place, group) => [
    { place, body: groups.fronts[group], neighbour: groups.backs[group] },
    { place, body: groups.backs[group], neighbour: groups.fronts[group] },
  ]).filter(({ body, neighbour }) => body !== neighbour && bodies.hasFlag(body, Flag.FIXED));
  const coefficient = perElement("diffusion coefficient", (id) => diffusionCoefficients(surface)(id));
  return { sum: { value: mul(coefficient, value), groups, postings: [{ places, sign: 1 }] }, leaks };
}

function ledgerOf(plan: Plan): Pick<DescentProblem, "measuring" | "ledgerLength" | "leaks"> {
  const { surface, layout, areaInstance } = plan;
  const area = plan.pieces.find(({ term }) => term.instance === areaInstance)!;
  const diffusion = surface.settings.diffusion ? conductances(plan, area) : undefined;
  const measuring = fuse(plan.pieces).flatMap((fused): MeasuringPass[] => {
    const sums = [
      ...total(energyOf(plan, fused.pieces), Ledger.ENERGY),
      ...fused.pieces.includes(area) ? [...total(area.value, Ledger.AREA), ...diffusion ? [diffusion.sum] : []] : [],
      ...fused.pieces.flatMap((piece) => volumeSums(plan, piece)),
    ];
    fused.sums.push(...sums);
    return sums.length === 0 ? [] : [{ pass: toPass(fused, layout), postings: sums.map(({ postings }) => postings) }];
  });
  const ledgerLength = Ledger.PLACES_PER_BODY * surface.mesh.bodies.idLimit + (diffusion?.sum.groups?.count ?? 0);
  return { measuring, ledgerLength, leaks: diffusion?.leaks ?? [] };
}

/** For a stepper with no `residenceObstacle`, and some edges or facets. It holds until `diffusion` is toggled. */
export function residentProblem({ evaluator: { plan, gradients }, direction, mover }: GradientStepper): DescentProblem {
  const { surface, layout, constrainedBodies } = plan;
  const { bodies } = surface.mesh;
  return {
    dimension: layout.dimension,
    fields: {
      positions: layout.positions,
      start: mover.start,
      velocity: direction.velocity,
      force: direction.force,
      targets: sharedDoubles(bodies.idLimit),
      pressures: sharedDoubles(bodies.idLimit),
    },
    imageSources: Int32Array.from(layout.imageSources),
    ...ledgerOf(plan),
    differentiating: gradients.passes,
    twins: gradients.twins(),
    pattern: gradients.pattern,
    gram: gramPatternOf(gradients.pattern, constrainedBodies.length),
    constrainedBodies,
    writeImageShifts: (shifts) => layout.writeImageShifts(shifts),
    writeVolumeConstants: (byBody) => byBody.set(bodies.volconst.subarray(0, byBody.length)),
  };
}
