/** The loops of grain growth, over a range of a mesh's edges or vertices. */
import { Flag } from "../../mesh/flags.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { planarShift } from "../../model/torus.ts";
import type { Sizes } from "./step_line.ts";

/** A vertex's entries in a table of stars: the pull of its edges along each axis, and half their length. */
export const STAR_WIDTH = 3;

/** What the sweeps keep beside the mesh's columns. */
export interface GrainTables {
  readonly periods: Float64Array;
  readonly stars: Float64Array;
  readonly lengths: Float64Array;
  /** The edges that another step like the last might make too short or too long. */
  readonly suspects: Int32Array;
}

/** What a sweep over the edges adds up. */
export interface Tally extends Sizes {
  suspectCount: number;
}

/** They hold the columns, so they are good until the mesh outgrows those. */
export interface GrainSweeps {
  addToStar(vertex: number, pullX: number, pullY: number, length: number): void;
  /** Adds to the stars. An edge is a suspect unless its length is between `least` and `most`. */
  measure(from: number, to: number, least: number, most: number, tally: Tally): void;
  /** The totals of lengths that are known. */
  addUp(from: number, to: number, sizes: Sizes): void;
  /** Returns the square of the longest move. */
  move(from: number, to: number, scale: number, areaNormalization: boolean): number;
}

const OUTER_NAMES = { ALIVE: Flag.ALIVE, FIXED: Flag.FIXED, STAR_WIDTH, planarShift };
let copyCount = 0;

/**
 * V8 builds the addresses and lengths of arrays into a closure's code only while no other has the same source. That
 * saves a third of the time, so a long run takes a copy of its own, which must then be optimised afresh.
 */
export function grainSweeps(mesh: Mesh, tables: GrainTables, isLongRun: boolean): GrainSweeps {
  const make = isLongRun ? new Function(`return ${sweepsOn} // ${copyCount++}`)() as typeof sweepsOn : sweepsOn;
  return make(mesh, tables, OUTER_NAMES);
}

/** It is copied as text, so it may use no name from outside. */
function sweepsOn(mesh: Mesh, tables: GrainTables, outerNames: typeof OUTER_NAMES): GrainSweeps {
  const { vertices: { x, velocity, flags: vertexFlags }, edges: { order, flags, ends, wrap, tension } } = mesh;
  const { periods, stars, lengths, suspects } = tables;
  const { ALIVE, FIXED, STAR_WIDTH, planarShift } = outerNames;
  const addToStar: GrainSweeps["addToStar"] = (vertex, pullX, pullY, length) => {
    const star = STAR_WIDTH * vertex | 0;
    stars[star] += pullX;
    stars[star + 1 | 0] += pullY;
    stars[star + 2 | 0] += length / 2;
  };
  return {
    addToStar,
    measure(from, to, least, most, tally): void {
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
        const length = lengths[edge] = Math.sqrt(alongX * alongX + alongY * alongY);
        const pull = length > 0 ? tension[edge] / length : 0;
        addToStar(tail, pull * alongX, pull * alongY, length);
        addToStar(head, -pull * alongX, -pull * alongY, length);
        if (length <= least || length >= most) suspects[tally.suspectCount++] = edge;
        area += length;
        energy += tension[edge] * length;
      }
      tally.totalArea += area;
      tally.totalEnergy += energy;
    },
    addUp(from, to, sizes): void {
      let area = 0, energy = 0;
      for (let place = from; place < to; place++) {
        const edge = order[place];
        if ((flags[edge] & ALIVE) === 0) continue;
        area += lengths[edge];
        energy += tension[edge] * lengths[edge];
      }
      sizes.totalArea += area;
      sizes.totalEnergy += energy;
    },
    move(from, to, scale, areaNormalization): number {
      let longest = 0;
      for (let vertex = from; vertex < to; vertex++) {
        const at = vertex << 1, star = STAR_WIDTH * vertex | 0, share = stars[star + 2 | 0];
        const mobility = vertexFlags[vertex] & FIXED ? 0 : areaNormalization && share > 0 ? 1 / share : 1;
        const moveX = scale * (velocity[at] = mobility * stars[star]);
        const moveY = scale * (velocity[at | 1] = mobility * stars[star + 1 | 0]);
        const squared = moveX * moveX + moveY * moveY;
        x[at] += moveX;
        x[at | 1] += moveY;
        if (squared > longest) longest = squared;
      }
      return longest;
    },
  };
}
