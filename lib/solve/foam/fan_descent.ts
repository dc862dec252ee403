/**
 * Cheap descent for a foam whose films are fans and whose only energy is their tension. Each hub stays over the middle
 * of its rim, and volumes are held by an augmented Lagrangian, so nothing is factored.
 */
import { descendFromOrigin, type Objective } from "../../linalg/quasi_newton.ts";
import { edgesAtVertex } from "../../mesh/adjacency.ts";
import { edgeVector } from "../../model/geometry.ts";
import type { Surface } from "../../model/surface.ts";
import { borderEdgesAt } from "../../topology/foam/network.ts";

/** The pressure that a cell's relative loss of volume makes, in units of tension over the cell's size. */
const BULK_MODULUS = 6;

/** The unknowns are the vertices' displacements. Of a hub's, only the part along its film's normal counts. */
class FanEnergy implements Objective {
  readonly stiffness: Float64Array;
  /** By vertex, for the point that was last evaluated. */
  readonly displacements: Float64Array;
  /** By body, likewise. */
  readonly pressures: Float64Array;
  readonly #excesses: Float64Array;
  readonly #moduli: Float64Array;
  readonly #facets: Int32Array;
  /** Three places in a vector of coordinates, for each facet. */
  readonly #corners: Int32Array;
  /** From each facet's first corner to its other two, at the start. */
  readonly #sides: Float64Array;
  /** Twice each facet's vector area. */
  readonly #normals: Float64Array;
  /** For each spoke, the places of its hub and its other end. */
  readonly #spokes: number[] = [];
  readonly #spokeCounts: Int32Array;
  /** By vertex: a hub's unit normal, and the move that centres it. */
  readonly #hubNormals: Float64Array;
  readonly #centring: Float64Array;
  readonly #hubs: Int32Array;

  constructor(readonly surface: Surface, readonly multipliers: Float64Array) {
    const { mesh } = surface;
    const { vertices, facets, bodies } = mesh;
    const size = 3 * vertices.idLimit;
    this.stiffness = new Float64Array(size).fill(Number.EPSILON);
    this.displacements = new Float64Array(size);
    this.#hubNormals = new Float64Array(size);
    this.#centring = new Float64Array(size);
    this.#spokeCounts = new Int32Array(size);
    this.pressures = new Float64Array(bodies.idLimit);
    this.#excesses = new Float64Array(bodies.idLimit);
    this.#moduli = new Float64Array(bodies.idLimit);
    const tension = surface.totalEnergy / surface.totalArea;
    for (const body of bodies.ids()) this.#moduli[body] = BULK_MODULUS * tension / bodies.target[body] ** (4 / 3);
    this.#facets = facets.ids();
    this.#corners = new Int32Array(3 * facets.count);
    this.#sides = new Float64Array(6 * facets.count);
    this.#normals = new Float64Array(3 * facets.count);
    this.#facets.forEach((facet, row) => this.#readFacet(facet, row));
    this.#hubs = vertices.ids().filter((vertex) => borderEdgesAt(mesh, vertex).length === 0);
    for (const hub of this.#hubs) this.#readHub(hub);
  }

  #readFacet(facet: number, row: number): void {
    const { mesh } = this.surface;
    const { edge, next, previous } = mesh.facetEdges;
    const use = mesh.facets.facetEdge[facet];
    const [u, v] = [this.#sides.subarray(6 * row), this.#sides.subarray(6 * row + 3)];
    edgeVector(this.surface, edge[use], u);
    edgeVector(this.surface, -edge[previous[use]], v);
    const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
    const twiceArea = Math.hypot(normal[0], normal[1], normal[2]) || Infinity;
    // Bodies tell which way a facet faces, in a way that all the facets of a film agree on.
    const sign = mesh.bodyOf(facet) > mesh.bodyOf(-facet) ? 1 : -1;
    for (let k = 0, side = use; k < 3; k++, side = next[side]) {
      const at = this.#corners[3 * row + k] = 3 * mesh.tail(edge[side]);
      let opposite = 0;
      for (let axis = 0; axis < 3; axis++) opposite += ((k === 1 ? 0 : u[axis]) - (k === 2 ? 0 : v[axis])) ** 2;
      for (let axis = 0; axis < 3; axis++) {
        this.stiffness[at + axis] += mesh.facets.tension[facet] * opposite / (2 * twiceArea);
        this.#hubNormals[at + axis] += sign * normal[axis];
      }
    }
  }

  #readHub(hub: number): void {
    const { mesh } = this.surface;
    const spokes = edgesAtVertex(mesh, hub);
    const normal = this.#hubNormals.subarray(3 * hub, 3 * hub + 3);
    const length = Math.hypot(normal[0], normal[1], normal[2]) || Infinity;
    const along = new Float64Array(3);
    this.#spokeCounts[3 * hub] = spokes.length;
    for (let axis = 0; axis < 3; axis++) normal[axis] /= length;
    for (const spoke of spokes) {
      this.#spokes.push(3 * hub, 3 * mesh.head(spoke));
      edgeVector(this.surface, spoke, along);
      const height = along[0] * normal[0] + along[1] * normal[1] + along[2] * normal[2];
      for (let axis = 0; axis < 3; axis++) {
        this.#centring[3 * hub + axis] += (along[axis] - height * normal[axis]) / spokes.length;
      }
    }
  }

  evaluate(point: Float64Array, gradient: Float64Array): number {
    const { displacements } = this;
    displacements.set(point);
    this.#keepNormalParts(displacements);
    for (const hub of this.#hubs) {
      for (let at = 3 * hub; at < 3 * hub + 3; at++) displacements[at] += this.#centring[at];
    }
    this.#shareAlongSpokes(displacements, 0);
    const energy = this.#measureFilms() + this.#measureGas();
    this.#differentiate(gradient.fill(0));
    this.#shareAlongSpokes(gradient, 1);
    this.#keepNormalParts(gradient);
    return energy;
  }

  #keepNormalParts(field: Float64Array): void {
    const normals = this.#hubNormals;
    for (const hub of this.#hubs) {
      const at = 3 * hub;
      const height = field[at] * normals[at] + field[at + 1] * normals[at + 1] + field[at + 2] * normals[at + 2];
      for (let axis = 0; axis < 3; axis++) field[at + axis] = height * normals[at + axis];
    }
  }

  /** Adds the rim's mean to each hub (receiver 0), or does the transpose of that (receiver 1). */
  #shareAlongSpokes(field: Float64Array, receiver: number): void {
    const spokes = this.#spokes;
    for (let at = 0; at < spokes.length; at += 2) {
      const to = spokes[at + receiver], from = spokes[at + 1 - receiver], share = 1 / this.#spokeCounts[spokes[at]];
      for (let axis = 0; axis < 3; axis++) field[to + axis] += share * field[from + axis];
    }
  }

  /** A facet sweeps out its mean displacement times its mean vector area, which needs no care for the torus. */
  #measureFilms(): number {
    const { facets: { tension, bodies: cells }, bodies: { volume, target } } = this.surface.mesh;
    const d = this.displacements, sides = this.#sides, corners = this.#corners, normals = this.#normals;
    const excesses = this.#excesses;
    for (let body = 0; body < excesses.length; body++) excesses[body] = volume[body] - target[body];
    let energy = 0;
    for (let row = 0; row < this.#facets.length; row++) {
      const facet = this.#facets[row], a = corners[3 * row], b = corners[3 * row + 1], c = corners[3 * row + 2];
      let swept = 0, squared = 0;
      for (let i = 0, j = 1, k = 2; i < 3; j = k, k = i++) {
        const uj = sides[6 * row + j],
          uk = sides[6 * row + k],
          vj = sides[6 * row + 3 + j],
          vk = sides[6 * row + 3 + k];
        const duj = d[b + j] - d[a + j],
          duk = d[b + k] - d[a + k],
          dvj = d[c + j] - d[a + j],
          dvk = d[c + k] - d[a + k];
        const normal = normals[3 * row + i] = (uj + duj) * (vk + dvk) - (uk + duk) * (vj + dvj);
        swept += (d[a + i] + d[b + i] + d[c + i]) * (3 * (normal + uj * vk - uk * vj) - duj * dvk + duk * dvj);
        squared += normal * normal;
      }
      energy += tension[facet] * Math.sqrt(squared) / 2;
      excesses[cells[2 * facet]] += swept / 36;
      excesses[cells[2 * facet + 1]] -= swept / 36;
    }
    return energy;
  }

  #measureGas(): number {
    let energy = 0;
    this.#excesses.forEach((excess, body) => {
      if (this.#moduli[body] === 0) return;
      this.pressures[body] = this.multipliers[body] - this.#moduli[body] * excess;
      energy -= excess * (this.multipliers[body] + this.pressures[body]) / 2;
    });
    return energy;
  }

  #differentiate(gradient: Float64Array): void {
    const { tension, bodies: cells } = this.surface.mesh.facets;
    const d = this.displacements, sides = this.#sides, corners = this.#corners, normals = this.#normals;
    for (let row = 0; row < this.#facets.length; row++) {
      const facet = this.#facets[row], a = corners[3 * row], b = corners[3 * row + 1], c = corners[3 * row + 2];
      const at = 3 * row;
      const pull = tension[facet] /
        (2 * Math.sqrt(normals[at] ** 2 + normals[at + 1] ** 2 + normals[at + 2] ** 2) || Infinity);
      const push = (this.pressures[cells[2 * facet]] - this.pressures[cells[2 * facet + 1]]) / 6;
      for (let i = 0, j = 1, k = 2; i < 3; j = k, k = i++) {
        const uj = sides[2 * at + j] + d[b + j] - d[a + j], uk = sides[2 * at + k] + d[b + k] - d[a + k];
        const vj = sides[2 * at + 3 + j] + d[c + j] - d[a + j], vk = sides[2 * at + 3 + k] + d[c + k] - d[a + k];
        const second = pull * (vj * normals[at + k] - vk * normals[at + j]);
        const third = pull * (uk * normals[at + j] - uj * normals[at + k]);
        const gas = push * normals[at + i];
        gradient[a + i] -= second + third + gas;
        gradient[b + i] += second - gas;
        gradient[c + i] += third - gas;
      }
    }
  }
}

/** Moves the vertices, and improves the pressures, which are by body. The volumes must have been evaluated. */
export function descendFans(surface: Surface, pressures: Float64Array, steps: number): void {
  const energy = new FanEnergy(surface, pressures);
  descendFromOrigin(energy, steps);
  const { x } = surface.mesh.vertices;
  energy.displacements.forEach((displacement, at) => x[at] += displacement);
  pressures.set(energy.pressures);
}
