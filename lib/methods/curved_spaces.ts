/** Geodesic edges and triangles on a sphere about the origin, and in Klein's model of hyperbolic space. */
import { apply, type Scalar } from "../formula/graph.ts";
import { add, asin, atan2, div, mul, sqrt, sub, sum } from "../formula/scalar.ts";
import { dot, gramDeterminant, minus, norm, unit, type Vector, wedge } from "../formula/vector.ts";
import { cellMethod, sidesOf } from "./cell_method.ts";
import type { Method } from "./method.ts";

/** Each corner of a triangle with the next. */
function cornerPairs(corners: readonly Vector[]): [Vector, Vector][] {
  return corners.map((corner, place) => [corner, corners[(place + 1) % 3]]);
}

/** The sphere is the one through the tail. */
function greatArcLength([tail, head]: readonly Vector[]): Scalar {
  const diameter = mul(2, norm(tail));
  return mul(diameter, asin(div(norm(minus(head, tail)), diameter)));
}

/** Unit vectors span the solid angle Ω with tan(Ω/2) = det(a, b, c)/(1 + a·b + b·c + c·a). Here c is a pole. */
function areaToPole(ends: readonly Vector[], pole: 1 | -1): Scalar {
  const [a, b] = ends.map(unit);
  const halfAngle = atan2(mul(pole, wedge(a, b, 0, 1)), add(1, dot(a, b), mul(pole, add(a[2], b[2]))));
  return mul(2, dot(ends[0], ends[0]), halfAngle);
}

/** The same formula in the chords alone, which serves in any dimension. */
function sphericalArea(corners: readonly Vector[]): Scalar {
  const squaredChords = cornerPairs(corners).map(([a, b]) => dot(minus(a, b), minus(a, b)));
  const determinant = sqrt(sub(gramDeterminant(sidesOf(corners)), mul(0.25, ...squaredChords)));
  return mul(2, atan2(determinant, sub(4, mul(0.5, sum(squaredChords)))));
}

/** The point x stands for (1, x)/depth on the hyperboloid. */
function kleinDepth(point: Vector): Scalar {
  return sqrt(sub(1, dot(point, point)));
}

/** What the corners' points on the hyperboloid span, written so that a small element loses no digits. */
function hyperboloidSpan(corners: readonly Vector[]): Scalar {
  const sides = sidesOf(corners);
  const span = sqrt(sub(gramDeterminant(sides), gramDeterminant([corners[0], ...sides])));
  return div(span, mul(...corners.map(kleinDepth)));
}

/** The sphere's formula, with the hyperbolic cosines of the sides. */
function kleinArea(corners: readonly Vector[]): Scalar {
  const cosines = cornerPairs(corners).map(([a, b]) => div(sub(1, dot(a, b)), mul(kleinDepth(a), kleinDepth(b))));
  return mul(2, atan2(hyperboloidSpan(corners), add(1, ...cosines)));
}

function poleMethod(name: string, pole: 1 | -1, poleName: string): Method {
  return cellMethod({
    name,
    help: `The area on a sphere about the origin between an edge, as a great arc, and the ${poleName} pole.`,
    element: "edge",
    oriented: true,
    needs: { dimensions: [3] },
    flat: (ends) => areaToPole(ends, pole),
  });
}

export const CURVED_SPACE_METHODS: readonly Method[] = [
  cellMethod({
    name: "spherical_arc_length",
    help: "The length of an edge as a great arc of a sphere about the origin.",
    element: "edge",
    flat: greatArcLength,
  }),
  poleMethod("spherical_arc_area_n", 1, "north"),
  poleMethod("spherical_arc_area_s", -1, "south"),
  cellMethod({
    name: "spherical_area",
    help: "The area of the spherical triangle on a facet's corners, which must lie on the unit sphere.",
    element: "facet",
    needs: { representations: ["soapfilm"] },
    flat: sphericalArea,
  }),
  cellMethod({
    name: "klein_length",
    help: "The length of an edge in Klein's model of hyperbolic space, the inside of the unit ball.",
    element: "edge",
    flat: (ends) => apply("asinh", hyperboloidSpan(ends)),
  }),
  cellMethod({
    name: "klein_area",
    help: "The area of a facet in Klein's model of hyperbolic space, the inside of the unit ball.",
    element: "facet",
    needs: { representations: ["soapfilm"] },
    flat: kleinArea,
  }),
];
