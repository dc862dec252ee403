import { LamellaError } from "../base/errors.ts";
import type { MethodInstance } from "../model/declarations.ts";
import type { Surface } from "../model/surface.ts";
import { AREA_HESSIAN_METHODS } from "./area_hessians.ts";
import { AREA_VARIANT_METHODS } from "./area_variants.ts";
import { CIRCULAR_ARC_METHODS } from "./circular_arcs.ts";
import { CURVED_SPACE_METHODS } from "./curved_spaces.ts";
import { ELASTIC_METHODS } from "./elastic.ts";
import { FLOW_METHODS } from "./flows.ts";
import { GAP_ENERGY } from "./gap_energy.ts";
import { GAUSS_CURVATURE_METHODS } from "./gauss_curvature.ts";
import { HINGE_METHODS } from "./hinges.ts";
import { HOOKE_METHODS } from "./hooke.ts";
import { INTEGRAL_METHODS } from "./integrals.ts";
import { MEAN_CURVATURE_METHODS } from "./mean_curvature.ts";
import { MEASURE_METHODS } from "./measures.ts";
import type { Method } from "./method.ts";
import { OLDER_ENERGIES } from "./older_methods.ts";
import { REVOLUTION_METHODS } from "./revolution.ts";
import { SIMPLEX_INTEGRAL_METHODS } from "./simplex_integrals.ts";
import { STOKES_METHODS } from "./stokes.ts";
import { STRING_CURVATURE_METHODS } from "./string_curvature.ts";
import { TORSION_METHODS } from "./torsion.ts";
import { UNBUILT_METHODS } from "./unbuilt_methods.ts";
import { VOLUME_METHODS } from "./volumes.ts";
import { WULFF_ENERGY } from "./wulff.ts";

/** Every named method. */
export const METHODS: readonly Method[] = [
  ...UNBUILT_METHODS,
  ...MEASURE_METHODS,
  ...VOLUME_METHODS,
  ...INTEGRAL_METHODS,
  ...AREA_HESSIAN_METHODS,
  ...AREA_VARIANT_METHODS,
  ...CIRCULAR_ARC_METHODS,
  ...CURVED_SPACE_METHODS,
  ...ELASTIC_METHODS,
  ...FLOW_METHODS,
  ...GAUSS_CURVATURE_METHODS,
  ...HINGE_METHODS,
  ...HOOKE_METHODS,
  ...MEAN_CURVATURE_METHODS,
  ...REVOLUTION_METHODS,
  ...SIMPLEX_INTEGRAL_METHODS,
  ...STOKES_METHODS,
  ...STRING_CURVATURE_METHODS,
  ...TORSION_METHODS,
  WULFF_ENERGY,
  GAP_ENERGY,
];

const BY_NAME = new Map([...METHODS, ...OLDER_ENERGIES].flatMap((method) => [
  [method.name.toLowerCase(), method] as const,
  ...(method.synonyms ?? []).map((name) => [name.toLowerCase(), { ...method, name }] as const),
]));

export function findMethod(name: string): Method | undefined {
  return BY_NAME.get(name.toLowerCase());
}

/** As `findMethod`, for a name that must be known. */
export function methodNamed(name: string): Method {
  const method = findMethod(name);
  if (!method) throw new LamellaError(`There is no method named ${name}.`);
  return method;
}

/** How many formulas the instance's integrand has. */
export function integrandLength({ mesh: { dimension } }: Surface, instance: MethodInstance): number {
  switch (instance.method.integrand) {
    case "scalar":
      return 1;
    case "vector":
      return dimension;
    case "form":
      return dimension * (dimension - 1) / 2;
    case "k_vector":
      return dimension * (dimension - instance.order);
    case undefined:
      return 0;
  }
}

/** To be called once an instance's declaration is complete. */
export function prepareInstance(surface: Surface, instance: MethodInstance): void {
  methodNamed(instance.method.name).prepare?.(surface, instance);
}
