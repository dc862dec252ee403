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
import { CHARGE_METHODS } from "./pairs/charges.ts";
import { NORMALIZER_METHODS } from "./pairs/normalizers.ts";
import { SEGMENT_METHODS } from "./pairs/segments.ts";
import { SHEET_METHODS } from "./pairs/sheets.ts";
import { THICKNESS_METHODS } from "./pairs/thickness.ts";
import { WIRE_METHODS } from "./pairs/wires.ts";
import { REVOLUTION_METHODS } from "./revolution.ts";
import { SIMPLEX_INTEGRAL_METHODS } from "./simplex_integrals.ts";
import { STOKES_METHODS } from "./stokes.ts";
import { STRING_CURVATURE_METHODS } from "./string_curvature.ts";
import { TORSION_METHODS } from "./torsion.ts";
import { VOLUME_METHODS } from "./volumes.ts";
import { WULFF_ENERGY } from "./wulff.ts";

/** Every named method. */
export const METHODS: readonly Method[] = [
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
  ...CHARGE_METHODS,
  ...NORMALIZER_METHODS,
  ...SEGMENT_METHODS,
  ...SHEET_METHODS,
  ...THICKNESS_METHODS,
  ...WIRE_METHODS,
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

/** The model keeps only the signature of what is always a whole method. */
export function methodOf(instance: MethodInstance): Method {
  return instance.method as Method;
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
  methodOf(instance).prepare?.(surface, instance);
}
