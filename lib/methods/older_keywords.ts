/** Energies that a keyword at the top of a datafile asks for. Each is a hidden quantity with one global instance. */
import { Quantity } from "../model/declarations.ts";
import type { Surface } from "../model/surface.ts";
import { prepareInstance } from "./catalog.ts";
import type { OlderEnergy } from "./older_methods.ts";

/** Undefined if the datafile did not ask for the energy. */
export function olderModulus(surface: Surface, { name, modulusVariable }: OlderEnergy): number | undefined {
  return surface.quantities.has(name) ? surface.variable(modulusVariable)?.value : undefined;
}

export function declareOlderEnergy(surface: Surface, energy: OlderEnergy, modulus: number): void {
  const quantity = new Quantity(energy.name, "energy");
  const instance = surface.addInstance(quantity.name, energy);
  instance.global = instance.implicit = quantity.builtIn = true;
  quantity.instances = [instance];
  surface.quantities.set(quantity.name, quantity);
  surface.ensureVariable(energy.modulusVariable).value = modulus;
  prepareInstance(surface, instance);
}
