/** The area of a vertex's star, and how area and volume change when the vertex moves. */
import { gradient } from "../formula/derivative.ts";
import { perElement, type Scalar } from "../formula/graph.ts";
import { add, atan2, mul, safeInverse, sqrt, square, sub, sum } from "../formula/scalar.ts";
import { cross, dot, minus, plus, resized, times, type Vector } from "../formula/vector.ts";
import { hasHit } from "../model/level_sets.ts";
import type { MethodScope } from "./method.ts";
import type { Star, StarGeometry } from "./stars.ts";

/** Twice the area of each triangle. */
export function doubledAreas({ spokes, triangles }: StarGeometry): Scalar[] {
  return triangles.map(([i, j]) =>
    sqrt(sub(mul(dot(spokes[i], spokes[i]), dot(spokes[j], spokes[j])), square(dot(spokes[i], spokes[j]))))
  );
}

/** The vertex's share of the area: a third of each triangle. */
export function areaShare(star: StarGeometry): Scalar {
  return mul(1 / 6, sum(doubledAreas(star)));
}

/** The weight of each spoke in the gradient of area: minus half the cotangents of the angles opposite it. */
export function cotangentWeights(star: StarGeometry): Scalar[] {
  const { spokes, triangles } = star;
  const areas = doubledAreas(star);
  const weights: Scalar[] = spokes.map(() => 0);
  triangles.forEach(([i, j], triangle) => {
    const inverse = safeInverse(areas[triangle]);
    const between = dot(spokes[i], spokes[j]);
    weights[i] = add(weights[i], mul(sub(between, dot(spokes[j], spokes[j])), inverse));
    weights[j] = add(weights[j], mul(sub(between, dot(spokes[i], spokes[i])), inverse));
  });
  return weights.map((weight) => mul(0.5, weight));
}

export function areaGradient(star: StarGeometry): Vector {
  return plus(...cotangentWeights(star).map((weight, place) => times(weight, star.spokes[place])));
}

/** A third of the triangles' vector area, in the first three coordinates. */
export function volumeGradient({ centre, spokes, triangles }: StarGeometry): Vector {
  const sides = spokes.map((spoke) => resized(spoke, 3));
  const products: Vector[] = [];
  for (let triangle = 0; triangle < triangles.length; triangle++) {
    const [first, middle] = triangles[triangle];
    // Two triangles in a row take one product, since a × b + b × c = b × (c − a).
    if (triangles[triangle + 1]?.[0] !== middle) products.push(cross(sides[first], sides[middle]));
    else products.push(cross(sides[middle], minus(sides[triangles[++triangle][1]], sides[first])));
  }
  return resized(times(1 / 6, plus(...products)), Math.max(centre.length, 3));
}

/** 2π less the angles at the centre. */
export function angleDeficit(star: StarGeometry): Scalar {
  const { spokes, triangles } = star;
  const areas = doubledAreas(star);
  return sub(2 * Math.PI, sum(triangles.map(([i, j], triangle) => atan2(areas[triangle], dot(spokes[i], spokes[j])))));
}

/** What is left of a vector without its parts along some orthogonal ones, of which any may be zero. */
function withoutParts(vector: Vector, directions: readonly Vector[]): Vector {
  return directions.reduce((rest, direction) => {
    const along = resized(direction, rest.length);
    return minus(rest, times(mul(dot(rest, along), safeInverse(dot(along, along))), along));
  }, vector);
}

/** Projects vectors onto the constraints that the centre rests on, which so act as mirrors. */
export function mirrorProjection({ surface }: MethodScope, { centre, constraints }: Star): (vector: Vector) => Vector {
  const normals: Vector[] = [];
  for (const { id, formula, sense } of constraints) {
    const acts = sense === "equal" ? 1 : perElement(`hit ${id}`, (vertex) => Number(hasHit(surface, vertex, id)));
    const normal = gradient(formula.trace({ kind: "vertex", coordinates: centre }), centre.length);
    normals.push(withoutParts(times(acts, normal), normals));
  }
  return (vector) => withoutParts(vector, normals);
}
