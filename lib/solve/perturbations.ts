/** Changes to all positions that no force asks for. Each leaves the surface to be recalculated. */
import { LamellaError } from "../base/errors.ts";
import { areCoordinates } from "../base/finite.ts";
import { Flag } from "../mesh/flags.ts";
import { chordLength, dotProduct } from "../model/geometry.ts";
import type { Surface } from "../model/surface.ts";

/** Calls `move` with the position of each vertex that is neither fixed nor on a boundary. */
function moveFreeVertices(surface: Surface, move: (position: Float64Array) => void): void {
  const { vertices, dimension } = surface.mesh;
  const moved = vertices.x.slice();
  for (const vertex of vertices.ids()) {
    if (vertices.flags[vertex] & Flag.FIXED || vertices.boundary[vertex]) continue;
    move(moved.subarray(vertex * dimension, (vertex + 1) * dimension));
  }
  takePositions(surface, moved);
}

function takePositions({ mesh: { vertices, dimension } }: Surface, positions: Float64Array): void {
  const lost = vertices.ids().find((vertex) => !areCoordinates(positions, vertex * dimension, dimension));
  if (lost) throw new LamellaError(`That would move vertex ${lost} out of all range, so nothing has moved.`);
  vertices.x.set(positions);
}

/** Displaces each coordinate by a Gaussian whose deviation is the temperature times the mean edge length. */
export function jiggle(surface: Surface): void {
  const { mesh, random, settings } = surface;
  const edges = mesh.representation === "simplex" ? new Int32Array(0) : mesh.edges.ids();
  const length = edges.reduce((total, edge) => total + chordLength(surface, edge), 0) / edges.length ||
    (surface.totalArea / mesh.facets.count) ** (1 / mesh.surfaceDimension) || 1;
  const gaussian = (): number => Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());
  moveFreeVertices(surface, (position) => {
    for (let axis = 0; axis < position.length; axis++) position[axis] += settings.temperature * length * gaussian();
  });
}

export interface Wave {
  wavevector: Float64Array;
  phase: number;
  amplitude: Float64Array;
}

/** Displaces each position x by amplitude · sin(x·wavevector + phase). */
export function ripple(surface: Surface, { wavevector, phase, amplitude }: Wave): void {
  moveFreeVertices(surface, (position) => {
    const height = Math.sin(dotProduct(position, wavevector, position.length) + phase);
    amplitude.forEach((component, axis) => position[axis] += component * height);
  });
}

/** Scales the surface about the origin, so that its bodies' volumes add up to the homothety target. */
export function rescaleToTarget(surface: Surface): void {
  const { mesh, settings } = surface;
  const { volume } = mesh.bodies;
  const total = mesh.bodies.ids().reduce((sum, body) => sum + volume[body], 0);
  const factor = (settings.homothetyTarget / total) ** (1 / (mesh.surfaceDimension + 1));
  if (!Number.isFinite(factor)) return;
  takePositions(surface, mesh.vertices.x.map((value) => factor * value));
}
