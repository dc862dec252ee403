/**
 * Grain growth: a network of strings in the plane, moved by its tension alone at a fixed scale, whose mesh changes after
 * nearly every step. A plan would cost more than the one step that it served, so these steps read the mesh itself.
 */
import { LamellaError } from "../../base/errors.ts";
import { isCoordinate } from "../../base/finite.ts";
import { inBlocks } from "../../base/in_blocks.ts";
import { edgesAtVertex, vertexValence } from "../../mesh/adjacency.ts";
import { lengthened } from "../../mesh/columns.ts";
import { edgeVector } from "../../model/geometry.ts";
import type { Surface } from "../../model/surface.ts";
import { afterStep } from "../../topology/auto_changes.ts";
import { Forecast } from "../../topology/forecast.ts";
import { volumesMatter } from "../evaluation/body_energy.ts";
import type { Plan } from "../evaluation/plan.ts";
import { type GrainSweeps, grainSweeps, type GrainTables, STAR_WIDTH, type Tally } from "./grain_sweeps.ts";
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

/** In visits to edges. */
const LONG_RUN = 2e6;

/** Takes the steps of a surface that `growsGrains`, and records each in the mesh's columns. End with `close`. */
export class GrainGrowth {
  /** The vertices that may need popping, joined by those whose edges change. */
  readonly #restless: Set<number>;
  readonly #isLongRun: boolean;
  #tables: GrainTables;
  #sweeps!: GrainSweeps;
  /** How far the fastest vertex has moved. */
  #reach = 0;

  constructor(readonly surface: Surface, stepCount: number) {
    const { mesh, torus } = surface;
    const [periods, none] = [torus?.periods ?? new Float64Array(4), new Float64Array(0)];
    this.#tables = { periods, stars: none, lengths: none, suspects: new Int32Array(0) };
    this.#isLongRun = stepCount * mesh.edges.count > LONG_RUN;
    this.#restless = mesh.relinked = new Set(mesh.vertices.ids().filter((vertex) => this.#isCrowded(vertex)));
    this.#followGrowth();
    this.#measure();
  }

  /** Moves, and then changes the mesh. Returns the totals to report. An error in the move undoes it. */
  step(isLast: boolean): Sizes {
    const { surface, surface: { mesh: { vertices }, settings } } = this;
    if (isLast) this.#recordForces();
    this.#move();
    const { suspectCount, ...sizes } = this.#measure();
    if (!Number.isFinite(sizes.totalEnergy) || !isCoordinate(this.#reach)) {
      vertices.x.set(vertices.oldX);
      throw new LamellaError("The step would put the energy or a vertex out of all range, so it is undone.");
    }
    surface.totalTime += settings.scale;
    Object.assign(surface, sizes);
    const edges = this.#tables.suspects.subarray(0, suspectCount);
    const hasCrowdedVertex = (): boolean => this.#restless.values().some((vertex) => this.#isCrowded(vertex));
    const isMeasuredAgain = afterStep(surface, settings.scale, { edges, hasCrowdedVertex });
    this.#followGrowth();
    this.#mendStars();
    return isMeasuredAgain ? this.#addUp() : sizes;
  }

  close(): void {
    this.surface.mesh.relinked = undefined;
  }

  #recordForces(): void {
    const { force, idLimit } = this.surface.mesh.vertices;
    const { stars } = this.#tables;
    for (let at = 2; at < 2 * idLimit; at++) force[at] = stars[STAR_WIDTH * (at >> 1) + (at & 1)];
  }

  #isCrowded(vertex: number): boolean {
    return this.surface.mesh.vertices.has(vertex) && vertexValence(this.surface.mesh, vertex) > 3;
  }

  #followGrowth(): void {
    const { mesh, mesh: { vertices, edges } } = this.surface;
    const { periods, stars, lengths } = this.#tables;
    if (this.#sweeps && stars.length === STAR_WIDTH * vertices.capacity && lengths.length === edges.capacity) return;
    this.#tables = {
      periods,
      stars: lengthened(stars, STAR_WIDTH * vertices.capacity),
      lengths: lengthened(lengths, edges.capacity),
      suspects: new Int32Array(edges.capacity),
    };
    this.#sweeps = grainSweeps(mesh, this.#tables, this.#isLongRun);
  }

  #move(): void {
    const { settings: { scale, scaleScale, areaNormalization }, mesh } = this.surface;
    const { x, oldX, idLimit } = mesh.vertices;
    let squared = 0;
    oldX.set(x.subarray(0, 2 * idLimit));
    inBlocks(1, idLimit, (from, to) => {
      squared = Math.max(squared, this.#sweeps.move(from, to, scale * scaleScale, areaNormalization));
    });
    this.#reach = Math.sqrt(squared);
    this.#tables.stars.fill(0, 0, STAR_WIDTH * idLimit);
  }

  /** One sweep over the edges finds the totals, the suspects, and the stars for the next move. They start from 0. */
  #measure(): Tally {
    const { surface } = this;
    const { criticalLength, longest } = new Forecast(surface, surface.settings.scale);
    const margin = 2 * this.#reach / (Math.abs(surface.settings.scaleScale) || 1);
    const [least, most] = [(criticalLength + margin) * (1 + ROUNDING), (longest - margin) * (1 - ROUNDING)];
    const tally = { totalArea: 0, totalEnergy: 0, suspectCount: 0 };
    inBlocks(0, surface.mesh.edges.orderLength, (from, to) => this.#sweeps.measure(from, to, least, most, tally));
    return tally;
  }

  #addUp(): Sizes {
    const sizes = { totalArea: 0, totalEnergy: 0 };
    inBlocks(0, this.surface.mesh.edges.orderLength, (from, to) => this.#sweeps.addUp(from, to, sizes));
    return sizes;
  }

  /** Only a vertex whose edges have changed is moved by a change to the mesh, so only it and its neighbours feel one. */
  #mendStars(): void {
    const { surface, surface: { mesh } } = this;
    const { stars, lengths } = this.#tables;
    const side = new Float64Array(2);
    const mend = (vertex: number): number[] => {
      const edges = edgesAtVertex(mesh, vertex);
      for (let entry = 0; entry < STAR_WIDTH; entry++) stars[STAR_WIDTH * vertex + entry] = 0;
      for (const edge of edges) {
        edgeVector(surface, edge, side);
        const length = lengths[Math.abs(edge)] = Math.sqrt(side[0] * side[0] + side[1] * side[1]);
        const pull = length > 0 ? mesh.edges.tension[Math.abs(edge)] / length : 0;
        this.#sweeps.addToStar(vertex, pull * side[0], pull * side[1], length);
      }
      return edges;
    };
    for (const vertex of this.#restless) {
      const edges = mend(vertex);
      for (const edge of edges) mend(mesh.head(edge));
      if (edges.length <= 3) this.#restless.delete(vertex);
    }
  }
}
