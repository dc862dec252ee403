/**
 * Grain growth: a network of strings in the plane, moved by its tension alone at a fixed scale, whose mesh changes after
 * nearly every step. A plan would cost more than the one step that it served, so these steps read the mesh itself.
 */
import { LamellaError } from "../../base/errors.ts";
import { isCoordinate } from "../../base/finite.ts";
import { Flag } from "../../mesh/flags.ts";
import type { Surface } from "../../model/surface.ts";
import { planarShift } from "../../model/torus.ts";
import { Forecast } from "../../topology/forecast.ts";
import { volumesMatter } from "../evaluation/body_energy.ts";
import type { Plan } from "../evaluation/plan.ts";
import { STEP_EXTRAS } from "./step_extras.ts";
import type { Sizes } from "./step_line.ts";

/** More than the relative error of a length. */
const ROUNDING = 1e-12;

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

/** V8 optimises a long loop while it runs, and then leaves its code at the loop's end on every call. Short ones fare better. */
const BLOCK = 256;

function inBlocks(from: number, to: number, sweep: (from: number, to: number) => void): void {
  for (let start = from; start < to; start += BLOCK) sweep(start, Math.min(to, start + BLOCK));
}

/** Takes the steps of a surface that `growsGrains`, and records each in the mesh's columns. */
export class GrainGrowth {
  readonly #periods: Float64Array;
  /** Half the length of the edges at each vertex. */
  #stars = new Float64Array(0);
  /** How far the fastest vertex has moved. */
  #reach = 0;
  #suspects = new Int32Array(0);
  #suspectCount = 0;

  constructor(readonly surface: Surface) {
    this.#periods = surface.torus?.periods ?? new Float64Array(4);
  }

  /** After a step: the edges that another like it might make too short or too long. */
  get suspects(): Int32Array {
    return this.#suspects.subarray(0, this.#suspectCount);
  }

  /** Returns the totals after the move, which it also gives the surface. An error undoes the step. */
  step(): Sizes {
    const { surface, surface: { mesh: { vertices, edges } } } = this;
    if (this.#stars.length < vertices.idLimit) this.#stars = new Float64Array(vertices.capacity);
    vertices.force.fill(0, 0, 2 * vertices.idLimit);
    this.#reach = 0;
    inBlocks(0, edges.orderLength, (from, to) => this.#addTensions(from, to));
    inBlocks(1, vertices.idLimit, (from, to) => this.#move(from, to));
    const sizes = this.measure();
    if (!Number.isFinite(sizes.totalEnergy) || !isCoordinate(this.#reach)) {
      vertices.x.set(vertices.oldX);
      throw new LamellaError("The step would put the energy or a vertex out of all range, so it is undone.");
    }
    surface.totalTime += surface.settings.scale;
    Object.assign(surface, sizes);
    return sizes;
  }

  /** Also finds the `suspects`, which saves the forecast a sweep. */
  measure(): Sizes {
    const { surface, surface: { mesh: { edges } } } = this;
    if (this.#suspects.length < edges.orderLength) this.#suspects = new Int32Array(edges.order.length);
    const { criticalLength, longest } = new Forecast(surface, surface.settings.scale);
    const least = (criticalLength + 2 * this.#reach) * (1 + ROUNDING);
    const most = (longest - 2 * this.#reach) * (1 - ROUNDING);
    const sizes = { totalArea: 0, totalEnergy: 0 };
    this.#suspectCount = 0;
    inBlocks(0, edges.orderLength, (from, to) => this.#addLengths(from, to, least, most, sizes));
    return sizes;
  }

  #addTensions(from: number, to: number): void {
    const { vertices: { x, force }, edges: { order, flags, ends, wrap, tension } } = this.surface.mesh;
    const stars = this.#stars, periods = this.#periods, { ALIVE } = Flag;
    for (let place = from; place < to; place++) {
      const edge = order[place];
      if ((flags[edge] & ALIVE) === 0) continue;
      const tail = ends[edge << 1] << 1, head = ends[edge << 1 | 1] << 1;
      let alongX = x[head] - x[tail], alongY = x[head | 1] - x[tail | 1];
      if (wrap[edge] !== 0) {
        alongX += planarShift(periods, wrap[edge], 0);
        alongY += planarShift(periods, wrap[edge], 1);
      }
      const length = Math.sqrt(alongX * alongX + alongY * alongY);
      const pull = length > 0 ? tension[edge] / length : 0;
      force[tail] += pull * alongX;
      force[tail | 1] += pull * alongY;
      force[head] -= pull * alongX;
      force[head | 1] -= pull * alongY;
      stars[tail >> 1] += length / 2;
      stars[head >> 1] += length / 2;
    }
  }

  /** It clears the stars for the next step. */
  #move(from: number, to: number): void {
    const { settings: { scale, areaNormalization }, mesh: { vertices } } = this.surface;
    const { x, oldX, force, velocity, flags } = vertices;
    const stars = this.#stars, { FIXED } = Flag;
    let longest = 0;
    for (let vertex = from; vertex < to; vertex++) {
      const at = vertex << 1, star = stars[vertex];
      const mobility = flags[vertex] & FIXED ? 0 : areaNormalization && star > 0 ? 1 / star : 1;
      const moveX = scale * (velocity[at] = mobility * force[at]);
      const moveY = scale * (velocity[at | 1] = mobility * force[at | 1]);
      x[at] = (oldX[at] = x[at]) + moveX;
      x[at | 1] = (oldX[at | 1] = x[at | 1]) + moveY;
      const squared = moveX * moveX + moveY * moveY;
      if (squared > longest) longest = squared;
      stars[vertex] = 0;
    }
    this.#reach = Math.max(this.#reach, Math.sqrt(longest));
  }

  /** An edge is a suspect unless its length is between `least` and `most`. */
  #addLengths(from: number, to: number, least: number, most: number, sizes: Sizes): void {
    const { vertices: { x }, edges: { order, flags, ends, wrap, tension } } = this.surface.mesh;
    const periods = this.#periods, suspects = this.#suspects, { ALIVE } = Flag;
    let area = 0, energy = 0, count = this.#suspectCount;
    for (let place = from; place < to; place++) {
      const edge = order[place];
      if ((flags[edge] & ALIVE) === 0) continue;
      const tail = ends[edge << 1] << 1, head = ends[edge << 1 | 1] << 1;
      let alongX = x[head] - x[tail], alongY = x[head | 1] - x[tail | 1];
      if (wrap[edge] !== 0) {
        alongX += planarShift(periods, wrap[edge], 0);
        alongY += planarShift(periods, wrap[edge], 1);
      }
      const length = Math.sqrt(alongX * alongX + alongY * alongY);
      suspects[count] = edge;
      count += +(length <= least) | +(length >= most);
      area += length;
      energy += tension[edge] * length;
    }
    this.#suspectCount = count;
    sizes.totalArea += area;
    sizes.totalEnergy += energy;
  }
}
