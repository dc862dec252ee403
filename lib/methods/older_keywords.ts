/** Energies that a keyword at the top of a datafile asks for. Each is a hidden quantity with one global instance. */
import { Quantity } from "../model/declarations.ts";
import type { Surface } from "../model/surface.ts";
import { methodNamed, prepareInstance } from "./catalog.ts";

export interface OlderEnergy {
  /** The first is the one that a dump writes. */
  readonly keywords: readonly string[];
  readonly help: string;
  /** The internal variable that holds its modulus. */
  readonly modulusVariable: string;
  method(surface: Surface): string;
}

export const OLDER_ENERGIES: readonly OlderEnergy[] = [
  {
    keywords: ["square_curvature", "squared_curvature"],
    help: "Adds the integral of squared mean curvature, times the given modulus, to the energy.",
    modulusVariable: "sq_curvature_modulus",
    method: ({ mesh }) => mesh.representation === "string" ? "sqcurve_string" : "sq_mean_curvature",
  },
  {
    keywords: ["square_gaussian_curvature", "squared_gaussian_curvature", "sqgauss"],
    help: "Adds the integral of squared Gaussian curvature, times the given modulus, to the energy.",
    modulusVariable: "square_gauss_modulus",
    method: () => "sq_gauss_curvature",
  },
  {
    keywords: ["mean_curvature_integral"],
    help: "Adds the integral of mean curvature, times the given modulus, to the energy.",
    modulusVariable: "mean_curvature_modulus",
    method: () => "mean_curvature_integral",
  },
];

/** The hidden quantity of a keyword, whose name no script can write. */
export function olderQuantity(surface: Surface, keyword: string): Quantity | undefined {
  return surface.quantities.get(`(${keyword})`);
}

export function declareOlderEnergy(surface: Surface, keyword: string, modulus: number): void {
  const energy = OLDER_ENERGIES.find(({ keywords }) => keywords.includes(keyword))!;
  const quantity = new Quantity(`(${energy.keywords[0]})`, "energy");
  const instance = surface.addInstance(quantity.name, methodNamed(energy.method(surface)));
  instance.global = instance.implicit = quantity.builtIn = true;
  quantity.modulus = modulus;
  quantity.instances = [instance];
  surface.quantities.set(quantity.name, quantity);
  prepareInstance(surface, instance);
}
