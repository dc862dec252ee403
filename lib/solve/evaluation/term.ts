import { perElement, type Scalar } from "../../formula/graph.ts";
import { mul } from "../../formula/scalar.ts";
import { Flag } from "../../mesh/flags.ts";
import type { GeometricKind } from "../../mesh/mesh.ts";
import { methodOf } from "../../methods/catalog.ts";
import { attributeOf } from "../../methods/element_data.ts";
import type { Method, MethodScope } from "../../methods/method.ts";
import type { MethodInstance } from "../../model/declarations.ts";
import type { Surface } from "../../model/surface.ts";

/** A method instance with the elements that it is summed over. */
export interface Term {
  readonly instance: MethodInstance;
  readonly method: Method;
  readonly elements: Int32Array;
  /** Multiplies each element's value. */
  weight(scope: MethodScope): Scalar;
  /** For a built-in term: its quantity's name after `convert_to_quantities`, or for a volume its part of that. */
  readonly label?: string;
  /** For a part of bodies' volumes: by `endSlot`, the body that a signed element's value is added to, or 0. */
  readonly bodySides?: Int32Array;
}

/** An element's own `orientation`, as a factor. */
export function orientationOf({ mesh }: Surface, kind: GeometricKind): Scalar {
  const table = mesh.table(kind);
  return perElement(`${kind} orientation`, (id) => table.flags[id] & Flag.REVERSED ? -1 : 1);
}

/** The factor that a user's instance puts on each element: its element modulus, and its signs if it is oriented. */
export function instanceWeight(scope: MethodScope): Scalar {
  const { surface, instance } = scope;
  const { element: kind, oriented } = instance.method;
  const { methodLists } = surface.mesh;
  const table = surface.mesh.table(kind);
  const name = scope.watch(() => instance.elementModulus);
  const modulus = name ? attributeOf(scope, kind, name) : 1;
  if (!oriented) return modulus;
  if (instance.global) return mul(modulus, orientationOf(surface, kind));
  const sign = perElement(
    `sign in instance ${instance.id}`,
    (id) => methodLists.signOf(table.methods[id], instance.id) || 1,
  );
  return mul(modulus, orientationOf(surface, kind), sign);
}

export function userTerm(instance: MethodInstance, elements: Int32Array): Term {
  return { instance, method: methodOf(instance), elements, weight: instanceWeight };
}
