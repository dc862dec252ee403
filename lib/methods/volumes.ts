/** The volume behind an element, and its weight, as fluxes by the divergence theorem. */
import { type Scalar, uniform } from "../formula/graph.ts";
import { mul, square, sum } from "../formula/scalar.ts";
import { dot, normalTo, plus, resized, type Vector } from "../formula/vector.ts";
import { factorial } from "../model/shape_functions.ts";
import { type CellFormulas, cellMethod, cellPatch, type Point, sidesOf } from "./cell_method.ts";
import { densityJump, gravityConstant } from "./element_data.ts";
import type { Method, MethodScope, Patch } from "./method.ts";
import { inPeriods, seamPatch } from "./torus_seams.ts";

/** The normal within the first coordinates, one more of them than there are tangents. Missing ones count as 0. */
function normalOf(tangents: readonly Vector[]): Vector {
  return normalTo(tangents.map((tangent) => resized(tangent, tangents.length + 1)));
}

/** The flux of a field whose divergence is 1: the last coordinate along its axis, or its like in periods. */
function upwardFlux({ position, tangents }: Point, { surface }: MethodScope): Scalar {
  const { volumeTorus: torus } = surface;
  const up = tangents.length;
  const normal = normalOf(tangents);
  if (torus?.dimension !== up + 1) return mul(position[up] ?? 0, normal[up]);
  const entries = normal.map((_, axis) => up * torus.dimension + axis);
  const period = entries.map((entry) => uniform(`period ${entry}`, () => torus.periods[entry]));
  return mul(inPeriods(torus, position, up), dot(period, normal));
}

function radialFlux({ position, tangents }: Point): Scalar {
  const normal = normalOf(tangents);
  return mul(1 / normal.length, dot(normal, normal.map((_, axis) => position[axis] ?? 0)));
}

/** Quadratic elements have their polynomial integrands done exactly; Lagrange ones take the user's order. */
function exactIfQuadratic(degree: number): CellFormulas["integralOrder"] {
  return ({ surface }) => surface.isLagrange ? undefined : degree;
}

/** A flux that is linear in the position, and so is exact at the centroid of a straight element. */
function linearFlux(density: (point: Point, scope: MethodScope) => Scalar): CellFormulas {
  return {
    density,
    integralOrder: exactIfQuadratic(4),
    flat(corners, scope): Scalar {
      const cornerSum = { position: plus(...corners), tangents: sidesOf(corners) };
      return mul(1 / factorial(corners.length), density(cornerSum, scope));
    },
  };
}

export function volumePatches(scope: MethodScope, elements: Int32Array): Patch[] {
  const { volumeTorus: torus, mesh } = scope.surface;
  const inside = cellPatch(linearFlux(upwardFlux), scope, elements);
  return torus?.dimension === mesh.surfaceDimension + 1 ? [inside, seamPatch(scope, torus, elements)] : [inside];
}

/** The flux of h²/2 upward, h being the last coordinate. Over a straight element, the mean of h² is exact. */
function weight(factor: (scope: MethodScope) => Scalar): CellFormulas {
  return {
    integralOrder: exactIfQuadratic(6),
    density({ position, tangents }, scope): Scalar {
      const up = tangents.length;
      return mul(0.5, factor(scope), square(position[up] ?? 0), normalOf(tangents)[up]);
    },
    flat(corners, scope): Scalar {
      const up = corners.length - 1;
      const heights = corners.map((corner) => corner[up] ?? 0);
      const moment = sum([square(sum(heights)), dot(heights, heights)]);
      return mul(0.5 / factorial(up + 2), factor(scope), moment, normalOf(sidesOf(corners))[up]);
    },
  };
}

function coneMethod(name: string, element: "edge" | "facet"): Method {
  const help = "The content of the cone from the origin to an element.";
  return cellMethod({ name, help, element, oriented: true, ...linearFlux(radialFlux) });
}

/** What `symmetric_content` measures volumes with. */
export const SYMMETRIC_VOLUME: Readonly<Record<"edge" | "facet", Method>> = {
  edge: coneMethod("edge_area", "edge"),
  facet: coneMethod("facet_volume", "facet"),
};

export const VOLUME_METHODS: readonly Method[] = [
  {
    name: "edge_area",
    synonyms: ["edge_torus_area"],
    help: "The area under an edge, the integral of -y dx, corrected for torus wraps.",
    element: "edge",
    oriented: true,
    patches: volumePatches,
  },
  {
    name: "facet_volume",
    synonyms: ["facet_torus_volume"],
    help: "The volume under a facet, the integral of z dx dy, corrected for torus wraps.",
    element: "facet",
    oriented: true,
    patches: volumePatches,
  },
  cellMethod({
    name: "string_gravity",
    help: "The integral of -y^2/2 dx along an edge, times the difference in density of the bodies beside it.",
    element: "edge",
    oriented: true,
    ...weight(({ surface }) => densityJump(surface)),
  }),
  cellMethod({
    name: "gravity_method",
    help: "The integral of z^2/2 dx dy over a facet, times the difference in density of the bodies beside it.",
    element: "facet",
    oriented: true,
    ...weight(({ surface }) => densityJump(surface)),
  }),
  cellMethod({
    name: "full_gravity_method",
    help: "gravity_method times the gravitational constant.",
    element: "facet",
    oriented: true,
    ...weight(({ surface }) => mul(gravityConstant(surface), densityJump(surface))),
  }),
];
