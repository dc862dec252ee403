/**
 * Grain growth: a network of strings in the plane, moved by its tension alone at a fixed scale, whose mesh changes after
 * nearly every step. A plan would cost more than the one step that it served, so these steps read the mesh itself.
 */
import { LamellaError } from "../../base/errors.ts";
import { areCoordinates } from "../../base/finite.ts";
import { Flag } from "../../mesh/flags.ts";
import type { Surface } from "../../model/surface.ts";
import { planarShift } from "../../model/torus.ts";
import { volumesMatter } from "../evaluation/body_energy.ts";
import type { Plan } from "../evaluation/plan.ts";
import { STEP_EXTRAS } from "./step_extras.ts";
import type { Sizes } from "./step_line.ts";

/** Whether the steps of a surface are of this kind. */
export function growsGrains({ surface, layout, pieces, energyAccounts }: Plan): boolean {
  const { settings, mesh, symmetry, torus, mobility, metric } = surface;
  const { autopop, autochop, optimizeScale, conjugateGradient, effectiveArea, approximateCurvature } = settings;
  if (!(autopop || autochop) || optimizeScale || conjugateGradient || effectiveArea || approximateCurvature) {
    return false;
  }
  if (mesh.representation !== "string" || mesh.dimension !== 2 || mesh.order !== 1) return false;
  if (STEP_EXTRAS.some((name) => settings[name]) || mobility || metric || (symmetry && !torus)) return false;
  return layout.parameters.length === 0 && !volumesMatter(surface) &&
    energyAccounts.flatMap(({ instances }) => instances).some(({ method }) => method.name === "edge_length") &&
    pieces.every(({ groups, term }) => groups || term.method.name === "edge_length");
}

/** Takes the steps of a surface that `growsGrains`, and records each in the mesh's columns. */
export class GrainGrowth {
  /** Half the length of the edges at each vertex. */
  #stars = new Float64Array(0);
  readonly #periods: Float64Array;

  constructor(readonly surface: Surface) {
    this.#periods = surface.torus?.periods ?? new Float64Array(4);
  }

  /** Returns the totals after the move, which it also gives the surface. An error undoes the step. */
  step(): Sizes {
    const { surface, surface: { mesh: { vertices } } } = this;
    if (this.#stars.length < vertices.idLimit) this.#stars = new Float64Array(vertices.capacity);
    vertices.force.fill(0, 0, 2 * vertices.idLimit);
    this.#addTensions();
    this.#move();
    const sizes = this.measure();
    if (!Number.isFinite(sizes.totalEnergy) || !areCoordinates(vertices.x, 2, 2 * vertices.idLimit - 2)) {
      vertices.x.set(vertices.oldX);
      throw new LamellaError("The step would put the energy or a vertex out of all range, so it is undone.");
    }
    surface.totalTime += surface.settings.scale;
    Object.assign(surface, sizes);
    return sizes;
  }

  #addTensions(): void {
    const { vertices: { x, force }, edges: { order, orderLength, flags, ends, wrap, tension } } = this.surface.mesh;
    const stars = this.#stars, periods = this.#periods;
    for (let place = 0; place < orderLength; place++) {
      const edge = order[place];
      if ((flags[edge] & Flag.ALIVE) === 0) continue;
      const tail = ends[2 * edge], head = ends[2 * edge + 1];
      let alongX = x[2 * head] - x[2 * tail], alongY = x[2 * head + 1] - x[2 * tail + 1];
      if (wrap[edge] !== 0) {
        alongX += planarShift(periods, wrap[edge], 0);
        alongY += planarShift(periods, wrap[edge], 1);
      }
      const length = Math.sqrt(alongX * alongX + alongY * alongY);
      const pull = length > 0 ? tension[edge] / length : 0;
      force[2 * tail] += pull * alongX;
      force[2 * tail + 1] += pull * alongY;
      force[2 * head] -= pull * alongX;
      force[2 * head + 1] -= pull * alongY;
      stars[tail] += length / 2;
      stars[head] += length / 2;
    }
  }

  /** It clears the stars for the next step. */
  #move(): void {
    const { settings: { scale, areaNormalization }, mesh: { vertices } } = this.surface;
    const { x, oldX, force, velocity, flags, idLimit } = vertices;
    const stars = this.#stars;
    for (let vertex = 1, at = 2; vertex < idLimit; vertex++, at += 2) {
      const star = stars[vertex];
      const mobility = flags[vertex] & Flag.FIXED ? 0 : areaNormalization && star > 0 ? 1 / star : 1;
      stars[vertex] = 0;
      x[at] = (oldX[at] = x[at]) + scale * (velocity[at] = mobility * force[at]);
      x[at + 1] = (oldX[at + 1] = x[at + 1]) + scale * (velocity[at + 1] = mobility * force[at + 1]);
    }
  }

  measure(): Sizes {
    const { vertices: { x }, edges: { order, orderLength, flags, ends, wrap, tension } } = this.surface.mesh;
    const periods = this.#periods;
    let totalArea = 0, totalEnergy = 0;
    for (let place = 0; place < orderLength; place++) {
      const edge = order[place];
      if ((flags[edge] & Flag.ALIVE) === 0) continue;
      const tail = 2 * ends[2 * edge], head = 2 * ends[2 * edge + 1];
      let alongX = x[head] - x[tail], alongY = x[head + 1] - x[tail + 1];
      if (wrap[edge] !== 0) {
        alongX += planarShift(periods, wrap[edge], 0);
        alongY += planarShift(periods, wrap[edge], 1);
      }
      const length = Math.sqrt(alongX * alongX + alongY * alongY);
      totalArea += length;
      totalEnergy += tension[edge] * length;
    }
    return { totalArea, totalEnergy };
  }
}
