/** Methods whose value on an element depends on that element's own nodes alone. */
import { inputs, type Scalar } from "../formula/graph.ts";
import { mul } from "../formula/scalar.ts";
import { minus, type Vector } from "../formula/vector.ts";
import { rankOf } from "../model/element_nodes.ts";
import { factorial, quadratureFor } from "../model/shape_functions.ts";
import type { Method, MethodScope, Patch } from "./method.ts";
import { insistOn, type Requirements } from "./requirements.ts";

/** A point of an element. The tangents are the derivatives along the sides out of its first corner. */
export interface Point {
  readonly position: Vector;
  readonly tangents: readonly Vector[];
}

export interface CellFormulas {
  readonly needs?: Requirements;
  /** The value on a straight element, in closed form. Without it, `density` is integrated there too. */
  flat?(corners: readonly Vector[], scope: MethodScope): Scalar;
  /** The integrand, for the parallelepiped that the tangents span. Without it the method is for straight elements. */
  density?(point: Point, scope: MethodScope): Scalar;
  /** An order of quadrature to use in place of the user's, if the method has one. */
  integralOrder?(scope: MethodScope): number | undefined;
}

/** The first `count` vectors of inputs. */
export function inputVectors(count: number, dimension: number): Vector[] {
  return Array.from({ length: count }, (_, node) => inputs(dimension, node * dimension));
}

/** The vectors from the first corner to each of the others. */
export function sidesOf([first, ...others]: readonly Vector[]): Vector[] {
  return others.map((corner) => minus(corner, first));
}

export function cellPatch(formulas: CellFormulas, scope: MethodScope, elements: Int32Array): Patch {
  const { surface, instance, dimension, watch } = scope;
  const { mesh, settings } = surface;
  const { flat, density } = formulas;
  const kind = instance.method.element;
  const rank = rankOf(surface, kind);
  insistOn(scope, formulas.needs ?? {});
  if (kind === "facet") insistOn(scope, { representations: ["soapfilm", "simplex"] });
  if (!density && rank > 0) insistOn(scope, { highestOrder: 1 });

  const neighbourhoods = scope.nodes(kind, elements);
  const frame = (): Vector[] => inputVectors(rank + 1, dimension);
  if (flat && (mesh.order === 1 || rank === 0)) return { neighbourhoods, value: () => flat(frame(), scope) };
  const order = formulas.integralOrder?.(scope) ??
    watch(() => rank === 1 ? settings.integralOrder1d : settings.integralOrder2d);
  return {
    neighbourhoods,
    quadrature: quadratureFor({ rank, order: mesh.order, bezier: watch(() => surface.isBezier) }, order),
    value(): Scalar {
      const [position, ...tangents] = frame();
      return mul(1 / factorial(rank), density!({ position, tangents }, scope));
    },
  };
}

export function cellMethod(definition: Omit<Method, "patches" | "coupled"> & CellFormulas): Method {
  return { ...definition, patches: (scope, elements) => [cellPatch(definition, scope, elements)] };
}
