import type { GeometricKind } from "../mesh/mesh.ts";
import type { Method } from "./method.ts";
import { methodError } from "./requirements.ts";

const NAMES: Record<GeometricKind, readonly string[]> = {
  vertex: [
    "knot_energy",
    "uniform_knot_energy",
    "uniform_knot_energy_normalizer",
    "uniform_knot_normalizer1",
    "uniform_knot_normalizer2",
    "facet_knot_energy",
    "facet_knot_energy_fix",
    "bi_surface",
    "knot_thickness",
    "knot_thickness_0",
    "knot_thickness_p",
    "knot_thickness_p2",
    "knot_thickness2",
    "charge_gradient",
    "johndust",
  ],
  edge: [
    "edge_k_vector_integral",
    "edge_edge_knot_energy",
    "edge_knot_energy",
    "edge_knot_energy_normalizer",
    "simon_knot_energy_normalizer",
    "buck_knot_energy",
    "proj_knot_energy",
    "circle_knot_energy",
    "sin_knot_energy",
    "edge_min_knot_energy",
    "true_average_crossings",
    "average_crossings",
    "true_writhe",
    "writhe",
  ],
  facet: [
    "simplex_vector_integral",
    "simplex_k_vector_integral",
    "sphere_knot_energy",
    "carter_energy",
  ],
};

/** Evolver's methods that can be declared, and fail by name when they are evaluated. */
export const UNBUILT_METHODS: readonly Method[] = Object.entries(NAMES).flatMap(([element, names]) =>
  names.map((name): Method => ({
    name,
    help: "Not built yet.",
    element: element as GeometricKind,
    patches(scope): never {
      throw methodError(scope, "is not built yet");
    },
  }))
);
