import { LamellaError } from "../base/errors.ts";
import type { Representation } from "../mesh/mesh.ts";
import type { MethodScope } from "./method.ts";

/** Where a method is defined. Whatever is left out is not restricted. */
export interface Requirements {
  readonly dimensions?: readonly number[];
  readonly representations?: readonly Representation[];
  readonly highestOrder?: number;
}

/** An error that names the quantity in which a method went wrong. */
export function methodError({ surface, instance }: MethodScope, problem: string): LamellaError {
  const owner = [...surface.quantities.values()].find((quantity) => quantity.instances.includes(instance));
  const subject = owner ? `Quantity ${owner.name}` : instance.id ? `Method instance ${instance.name}` : instance.name;
  return new LamellaError(`${subject}: the method ${instance.method.name} ${problem}.`);
}

export function insistOn(scope: MethodScope, { dimensions, representations, highestOrder }: Requirements): void {
  const { dimension, representation, order } = scope.surface.mesh;
  if (dimensions && !dimensions.includes(dimension)) {
    throw methodError(scope, `needs a space of ${dimensions.join(" or ")} dimensions, not ${dimension}`);
  }
  if (representations && !representations.includes(representation)) {
    throw methodError(scope, `needs the ${representations.join(" or ")} model, not the ${representation} model`);
  }
  if (highestOrder !== undefined && order > highestOrder) {
    throw methodError(scope, `needs the ${highestOrder === 1 ? "linear" : "linear or quadratic"} model`);
  }
}
