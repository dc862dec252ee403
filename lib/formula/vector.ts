/** Symbolic vectors, of any dimension unless stated. */
import type { Scalar } from "./graph.ts";
import { abs, add, div, mul, neg, sqrt, sub, sum } from "./scalar.ts";

export type Vector = readonly Scalar[];

export function plus(...vectors: Vector[]): Vector {
  return vectors[0].map((_, axis) => sum(vectors.map((vector) => vector[axis])));
}

export function minus(a: Vector, b: Vector): Vector {
  return a.map((component, axis) => sub(component, b[axis]));
}

export function times(factor: Scalar, a: Vector): Vector {
  return a.map((component) => mul(factor, component));
}

export function dot(a: Vector, b: Vector): Scalar {
  return sum(a.map((component, axis) => mul(component, b[axis])));
}

export function norm(a: Vector): Scalar {
  return sqrt(dot(a, a));
}

export function unit(a: Vector): Vector {
  return times(div(1, norm(a)), a);
}

/** Component ij of a ∧ b. */
export function wedge(a: Vector, b: Vector, i: number, j: number): Scalar {
  return sub(mul(a[i], b[j]), mul(a[j], b[i]));
}

/** In three dimensions. */
export function cross(a: Vector, b: Vector): Vector {
  return [wedge(a, b, 1, 2), wedge(a, b, 2, 0), wedge(a, b, 0, 1)];
}

/** By expansion along the first row, for the few rows that a simplex has. */
export function determinant(rows: readonly Vector[]): Scalar {
  if (rows.length === 0) return 1;
  return rows[0].reduce<Scalar>((total, entry, column) => {
    const term = mul(entry, determinant(rows.slice(1).map((row) => row.toSpliced(column, 1))));
    return add(total, column % 2 === 0 ? term : neg(term));
  }, 0);
}

/** The vector n with n·v = det(v, t₁, …): the cross product of one vector fewer than there are dimensions. */
export function normalTo(tangents: readonly Vector[]): Vector {
  if (tangents.length === 2) return cross(tangents[0], tangents[1]);
  return tangents[0].map((_, axis) => {
    const minor = determinant(tangents.map((tangent) => tangent.toSpliced(axis, 1)));
    return axis % 2 === 0 ? minor : neg(minor);
  });
}

/** The length, area or volume of the parallelepiped that the vectors span. */
export function spannedMeasure(vectors: readonly Vector[]): Scalar {
  if (vectors.length === 2 && vectors[0].length === 3) return norm(cross(vectors[0], vectors[1]));
  // Rounding can make the determinant of dependent vectors negative.
  return sqrt(vectors.length > 1 ? abs(gramDeterminant(vectors)) : gramDeterminant(vectors));
}

/** The first components of a vector, with zeros for any that it lacks. */
export function resized(a: Vector, dimension: number): Vector {
  return Array.from({ length: dimension }, (_, axis) => a[axis] ?? 0);
}

/** The determinant of the vectors' dot products: the square of the measure that they span. */
export function gramDeterminant(vectors: readonly Vector[]): Scalar {
  return determinant(vectors.map((a) => vectors.map((b) => dot(a, b))));
}
