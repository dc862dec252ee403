/** Positions and parameters of vertices, the vectors of edges, and the normals of facets. */
import { LamellaError } from "../../../base/errors.ts";
import { coordinate } from "../../../base/finite.ts";
import { placeOnBoundary } from "../../../model/boundaries.ts";
import { areaVector, edgeVector, MAX_SPACE_DIMENSION } from "../../../model/geometry.ts";
import type { Surface } from "../../../model/surface.ts";
import type { Access, Engine, LanguageWord } from "../../engine.ts";
import { attribute, spaceSizes } from "./makers.ts";

const NO_SUCH_COORDINATE = 1475;
/** Evolver reserves the names up to x8 and p8. */
const RESERVED_AXES = 8;
const scratch = new Float64Array(MAX_SPACE_DIMENSION);

/** A vector that is worked out each time from the surface and a signed id. */
export function derivedVector(write: (surface: Surface, id: number, out: Float64Array) => void): Access {
  const getAll = ({ surface }: Engine, id: number): Float64Array => {
    write(surface, id, scratch);
    return scratch;
  };
  return { rank: 1, sizes: spaceSizes, getAll, get: (engine, id, axis) => getAll(engine, id)[axis] };
}

function writeFacetNormal(surface: Surface, facet: number, out: Float64Array): void {
  if (surface.mesh.representation !== "soapfilm") throw new LamellaError("Only a soap film's facets have a normal.");
  areaVector(surface, facet, out);
  if (surface.mesh.dimension > 3) out.fill(0, 3);
}

const POSITION: Access = {
  rank: 1,
  sizes: spaceSizes,
  get: ({ surface: { mesh } }, vertex, axis) => mesh.vertices.x[Math.abs(vertex) * mesh.dimension + axis],
  set(engine, vertex, axis, value): void {
    const { mesh } = engine.surface;
    mesh.vertices.x[Math.abs(vertex) * mesh.dimension + axis] = coordinate(value);
    engine.needsRecalculation = true;
  },
};
const EDGE_VECTOR = derivedVector(edgeVector);
const FACET_NORMAL = derivedVector(writeFacetNormal);

const PARAMETERS: Access = {
  rank: 1,
  sizes: ({ surface }) => [Math.max(0, ...Array.from(surface.boundaries.values(), (each) => each.parameterCount))],
  get: ({ surface: { mesh } }, vertex, axis) => mesh.vertices.parameters[Math.abs(vertex) * mesh.dimension + axis],
  set(engine, vertex, axis, value): void {
    const { surface } = engine;
    const { vertices, dimension } = surface.mesh;
    vertices.parameters[Math.abs(vertex) * dimension + axis] = value;
    if (vertices.boundary[Math.abs(vertex)] !== 0) placeOnBoundary(surface, Math.abs(vertex));
    engine.needsRecalculation = true;
  },
};

function noSuchAxis({ surface }: Engine, axis: number): never {
  const cause = `There is no coordinate ${axis + 1} in ${surface.mesh.dimension} dimensions.`;
  throw new LamellaError(cause, { code: NO_SUCH_COORDINATE });
}

/** One entry of a vector. Past the dimension of space it reads as 0, so that scripts for space work in the plane. */
function component(vector: Access, axis: number): Access {
  const exists = (engine: Engine): boolean => axis < engine.surface.mesh.dimension;
  return {
    get: (engine, id) => exists(engine) || (vector === FACET_NORMAL && axis === 2) ? vector.get(engine, id, axis) : 0,
    set: vector.set &&
      ((engine, id, _, value) => exists(engine) ? vector.set?.(engine, id, axis, value) : noSuchAxis(engine, axis)),
  };
}

/** As `component` of the position, without its indirection, since scripts read nothing more often. */
function vertexCoordinate(axis: number): Access {
  return {
    ...component(POSITION, axis),
    flat: axis < 3 ? { get: ({ x }, vertex) => x[3 * Math.abs(vertex) + axis] } : undefined,
    get: ({ surface: { mesh } }, vertex) =>
      axis < mesh.dimension ? mesh.vertices.x[Math.abs(vertex) * mesh.dimension + axis] : 0,
  };
}

function axisWords(axis: number): LanguageWord[] {
  const letter = "xyzw".at(axis);
  const number = axis + 1;
  const position = attribute(
    letter ? `${letter} ${letter.toUpperCase()} x${number}` : `x${number}`,
    `Coordinate ${number} of a vertex, of an edge's vector, or of a facet's normal, whose length is the area.`,
    { vertex: vertexCoordinate(axis), edge: component(EDGE_VECTOR, axis), facet: component(FACET_NORMAL, axis) },
  );
  const parameter = attribute(`p${number}`, `Boundary parameter ${number} of a vertex.`, {
    vertex: component(PARAMETERS, axis),
  });
  return [position, parameter].map((word) => ({ ...word, added: axis >= RESERVED_AXES }));
}

/** The vectors, and a name for each of their entries. */
export const COORDINATE_ATTRIBUTES: readonly LanguageWord[] = [
  attribute("__x", "A vertex's position as an array. x[i] is the same as __x[i].", {
    vertex: POSITION,
    edge: EDGE_VECTOR,
    facet: FACET_NORMAL,
  }),
  attribute("edge_vector __edge_vector", "The vector from an edge's tail to its head.", { edge: EDGE_VECTOR }),
  attribute("facet_normal __facet_normal", "A facet's normal, whose length is its area.", { facet: FACET_NORMAL }),
  attribute("p", "A vertex's boundary parameters as an array.", { vertex: PARAMETERS }),
  ...Array.from({ length: MAX_SPACE_DIMENSION }, (_, axis) => axisWords(axis)).flat(),
];
