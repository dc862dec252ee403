import { gradient, hessian } from "../../formula/derivative.ts";
import { inputs, type Scalar } from "../../formula/graph.ts";
import { compilePointFunction, type PointFunction } from "../../formula/point_function.ts";
import type { MethodInstance, Quantity } from "../../model/declarations.ts";
import type { Watchlist } from "./watchlist.ts";

/** How a quantity follows from the values of its instances. */
export class Account {
  readonly instances: readonly MethodInstance[];
  /** Where each instance stands in `instances`. One may be listed twice. */
  readonly #places: ReadonlyMap<MethodInstance, readonly number[]>;
  readonly #value: Scalar | undefined;
  readonly #formula: PointFunction | undefined;

  constructor(readonly quantity: Quantity, { watch }: Watchlist) {
    const instances = this.instances = [...watch(() => quantity.instances)];
    watch(() => quantity.instances.length);
    this.#places = Map.groupBy(instances.keys(), (place) => instances[place]);
    const formula = watch(() => quantity.formula);
    if (!formula) return;
    const values = inputs(instances.length);
    const value = this.#value = formula.trace({
      instanceValue: (id) => values[instances.findIndex((member) => member.id === id)],
    });
    this.#formula = compilePointFunction([value, ...gradient(value, values.length)]);
  }

  /** Sets the quantity's value from its instances' present ones. */
  update(): void {
    const { quantity, instances } = this;
    const total = this.#evaluate()?.[0] ?? instances.reduce((sum, instance) => sum + instance.value, 0);
    quantity.value = quantity.modulus === 0 ? 0 : quantity.modulus * (total + quantity.volconst);
  }

  /** The derivative of the quantity by the sum over an instance's elements. */
  slope(instance: MethodInstance): number {
    const { quantity } = this;
    const places = this.#places.get(instance) ?? [];
    const slopes = this.#evaluate();
    const share = slopes ? slopes[1 + places[0]] : places.length;
    return quantity.modulus * instance.modulus * share;
  }

  /** For a function quantity, its second derivatives by the instances' values. */
  curvatures(): number[][] | undefined {
    if (this.#value === undefined) return undefined;
    return hessian(this.#value, this.instances.length).map((row) =>
      Array.from(this.#evaluate(compilePointFunction(row))!, (entry) => this.quantity.modulus * entry)
    );
  }

  #evaluate(formula = this.#formula): Float64Array | undefined {
    return formula?.(Float64Array.from(this.instances, (instance) => instance.value), 0, 0);
  }
}
