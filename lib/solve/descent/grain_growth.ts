/**
 * Grain growth: a network of strings in the plane, moved by its tension alone at a fixed scale, whose mesh changes after
 * nearly every step. A plan would cost more than the one step that it served, so these steps read the mesh itself.
 */
import { LamellaError } from "../../base/errors.ts";
import { isCoordinate } from "../../base/finite.ts";
import { edgesAtVertex, vertexValence } from "../../mesh/adjacency.ts";
import { lengthened } from "../../mesh/columns.ts";
import { Flag } from "../../mesh/flags.ts";
import { edgeVector } from "../../model/geometry.ts";
import type { Surface } from "../../model/surface.ts";
import { planarShift } from "../../model/torus.ts";
import { afterStep } from "../../topology/auto_changes.ts";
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

/** A vertex's entries in a table of stars: the pull of its edges along each axis, and half their length. */
const STAR_WIDTH = 3;

/** Takes the steps of a surface that `growsGrains`, and records each in the mesh's columns. End with `close`. */
export class GrainGrowth {
  readonly #periods: Float64Array;
  /** The vertices that may need popping, joined by those whose edges change. */
  readonly #restless: Set<number>;
  #stars = new Float64Array(0);
  /** How far the fastest vertex has moved. */
  #reach = 0;
  /** The edges that another step like the last might make too short or too long. */
  #suspects = new Int32Array(0);
  #suspectCount = 0;

  constructor(readonly surface: Surface) {
    const { mesh, torus } = surface;
    this.#periods = torus?.periods ?? new Float64Array(4);
    this.#restless = mesh.relinked = new Set(mesh.vertices.ids().filter((vertex) => this.#isCrowded(vertex)));
    this.#measure();
  }

  /** Moves, and then changes the mesh. Returns the totals to report. An error in the move undoes it. */
  step(isLast: boolean): Sizes {
    const { surface, surface: { mesh: { vertices }, settings } } = this;
    if (isLast) this.#recordForces();
    this.#reach = 0;
    inBlocks(1, vertices.idLimit, (from, to) => this.#move(from, to));
    const sizes = this.#measure();
    if (!Number.isFinite(sizes.totalEnergy) || !isCoordinate(this.#reach)) {
      vertices.x.set(vertices.oldX);
      throw new LamellaError("The step would put the energy or a vertex out of all range, so it is undone.");
    }
    surface.totalTime += settings.scale;
    Object.assign(surface, sizes);
    const edges = this.#suspects.subarray(0, this.#suspectCount);
    const hasCrowdedVertex = (): boolean => this.#restless.values().some((vertex) => this.#isCrowded(vertex));
    if (!afterStep(surface, settings.scale, { edges, hasCrowdedVertex })) {
      this.#mendStars();
      return sizes;
    }
    this.#stars.fill(0);
    return this.#measure();
  }

  close(): void {
    this.surface.mesh.relinked = undefined;
  }

  #recordForces(): void {
    const { force, idLimit } = this.surface.mesh.vertices;
    for (let at = 2; at < 2 * idLimit; at++) force[at] = this.#stars[STAR_WIDTH * (at >> 1) + (at & 1)];
  }

  #isCrowded(vertex: number): boolean {
    return this.surface.mesh.vertices.has(vertex) && vertexValence(this.surface.mesh, vertex) > 3;
  }

  #makeRoom(): void {
    const { vertices, edges } = this.surface.mesh;
    if (this.#suspects.length < edges.orderLength) this.#suspects = new Int32Array(edges.order.length);
    if (this.#stars.length < STAR_WIDTH * vertices.idLimit) {
      this.#stars = lengthened(this.#stars, STAR_WIDTH * vertices.capacity);
    }
  }

  /** One sweep over the edges finds the totals, the suspects, and the stars for the next move. They start from 0. */
  #measure(): Sizes {
    const { surface } = this;
    const { criticalLength, longest } = new Forecast(surface, surface.settings.scale);
    const margin = 2 * this.#reach / (Math.abs(surface.settings.scaleScale) || 1);
    const [least, most] = [(criticalLength + margin) * (1 + ROUNDING), (longest - margin) * (1 - ROUNDING)];
    const sizes = { totalArea: 0, totalEnergy: 0 };
    this.#makeRoom();
    this.#suspectCount = 0;
    inBlocks(0, surface.mesh.edges.orderLength, (from, to) => this.#addEdges(from, to, least, most, sizes));
    return sizes;
  }

  /** An edge is a suspect unless its length is between `least` and `most`. */
  #addEdges(from: number, to: number, least: number, most: number, sizes: Sizes): void {
    const { vertices: { x }, edges: { order, flags, ends, wrap, tension } } = this.surface.mesh;
    const stars = this.#stars, periods = this.#periods, suspects = this.#suspects, { ALIVE } = Flag;
    let area = 0, energy = 0;
    for (let place = from; place < to; place++) {
      const edge = order[place];
      if ((flags[edge] & ALIVE) === 0) continue;
      const tail = ends[edge << 1], head = ends[edge << 1 | 1];
      let alongX = x[head << 1] - x[tail << 1], alongY = x[head << 1 | 1] - x[tail << 1 | 1];
      if (wrap[edge] !== 0) {
        alongX += planarShift(periods, wrap[edge], 0);
        alongY += planarShift(periods, wrap[edge], 1);
      }
      const length = Math.sqrt(alongX * alongX + alongY * alongY);
      const pull = length > 0 ? tension[edge] / length : 0;
      addToStar(stars, tail, pull * alongX, pull * alongY, length);
      addToStar(stars, head, -pull * alongX, -pull * alongY, length);
      if (length <= least || length >= most) suspects[this.#suspectCount++] = edge;
      area += length;
      energy += tension[edge] * length;
    }
    sizes.totalArea += area;
    sizes.totalEnergy += energy;
  }

  /** Only a vertex whose edges have changed is moved by a change to the mesh, so only it and its neighbours feel one. */
  #mendStars(): void {
    const { surface, surface: { mesh } } = this;
    this.#makeRoom();
    const side = new Float64Array(2);
    const neighbours = [...this.#restless].flatMap((vertex) =>
      edgesAtVertex(mesh, vertex).map((edge) => mesh.head(edge))
    );
    for (const vertex of new Set([...this.#restless, ...neighbours])) {
      this.#stars.fill(0, STAR_WIDTH * vertex, STAR_WIDTH * (vertex + 1));
      for (const edge of edgesAtVertex(mesh, vertex)) {
        edgeVector(surface, edge, side);
        const length = Math.sqrt(side[0] * side[0] + side[1] * side[1]);
        const pull = length > 0 ? mesh.edges.tension[Math.abs(edge)] / length : 0;
        addToStar(this.#stars, vertex, pull * side[0], pull * side[1], length);
      }
    }
    for (const vertex of this.#restless) if (!this.#isCrowded(vertex)) this.#restless.delete(vertex);
  }

  /** It clears the stars. */
  #move(from: number, to: number): void {
    const { settings, mesh: { vertices: { x, oldX, velocity, flags } } } = this.surface;
    const { areaNormalization } = settings, scale = settings.scale * settings.scaleScale;
    const stars = this.#stars, { FIXED } = Flag;
    let longest = 0;
    for (let vertex = from; vertex < to; vertex++) {
      const at = vertex << 1, star = STAR_WIDTH * vertex | 0, share = stars[star + 2 | 0];
      const mobility = flags[vertex] & FIXED ? 0 : areaNormalization && share > 0 ? 1 / share : 1;
      const moveX = scale * (velocity[at] = mobility * stars[star]);
      const moveY = scale * (velocity[at | 1] = mobility * stars[star + 1 | 0]);
      const squared = moveX * moveX + moveY * moveY;
      stars[star] = stars[star + 1 | 0] = stars[star + 2 | 0] = 0;
      x[at] = (oldX[at] = x[at]) + moveX;
      x[at | 1] = (oldX[at | 1] = x[at | 1]) + moveY;
      if (squared > longest) longest = squared;
    }
    this.#reach = Math.max(this.#reach, Math.sqrt(longest));
  }
}

function addToStar(stars: Float64Array, vertex: number, pullX: number, pullY: number, length: number): void {
  const star = STAR_WIDTH * vertex | 0;
  stars[star] += pullX;
  stars[star + 1 | 0] += pullY;
  stars[star + 2 | 0] += length / 2;
}
