/** Methods that move the surface and have no energy. They are for motion at a fixed scale. */
import { inputs, type Scalar } from "../formula/graph.ts";
import { div, exp, frozen, mul, neg, sign } from "../formula/scalar.ts";
import { cross, dot, times, unit, type Vector } from "../formula/vector.ts";
import type { Surface } from "../model/surface.ts";
import { type Bend, bendPatches } from "./chains.ts";
import { gaussCurvature } from "./gauss_curvature.ts";
import type { Method, MethodScope, Patch } from "./method.ts";
import { insistOn } from "./requirements.ts";
import { areaGradient, volumeGradient } from "./star_geometry.ts";
import { type Star, starPatches } from "./stars.ts";
import { lengthShare } from "./string_curvature.ts";
import { SurfaceLaplacian } from "./surface_laplacian.ts";

/** The potential of a force on the first vertex of a row. */
function pushing(force: Vector): Scalar {
  return neg(dot(force.map(frozen), inputs(force.length)));
}

/** Keeps only the gradients of patches' formulas. */
function asForces(patches: readonly Patch[]): Patch[] {
  return patches.map((patch) => ({ ...patch, value: () => 0, potential: patch.value }));
}

function binormalCurvature(bend: Bend): Vector {
  return times(div(bend.direction, lengthShare(bend)), cross(unit(bend.first), unit(bend.second)));
}

/** Towards the side on which the surface is convex. */
function gaussPush(star: Star): Vector {
  const normal = volumeGradient(star);
  return times(mul(sign(dot(areaGradient(star), normal)), exp(gaussCurvature(star))), unit(normal));
}

function diffuseCurvature(surface: Surface, steered: Int32Array, modulus: number, velocity: Float64Array): void {
  const { vertices, dimension, surfaceDimension } = surface.mesh;
  const laplacian = new SurfaceLaplacian(surface);
  const curvature = laplacian.pressureOf(laplacian.tensionForce).map((total) => total / surfaceDimension);
  const motion = laplacian.velocityOf(curvature);
  const [mobility, record] = [vertices.attribute("lmc_mobility"), vertices.attribute("lmc_mean_curvature")];
  for (const vertex of steered) {
    const speed = modulus * (mobility?.values[vertex * mobility.width] ?? 1);
    for (let at = vertex * dimension; at < (vertex + 1) * dimension; at++) velocity[at] += speed * motion[at];
    if (record) record.values[vertex * record.width] = curvature[vertex];
  }
}

/** What would have been the velocity is taken as the acceleration, in a symplectic Euler step. */
function accelerate({ mesh, settings }: Surface, steered: Int32Array, modulus: number, velocity: Float64Array): void {
  const { vertices, dimension } = mesh;
  const { values: momentum } = vertices.attribute("ackerman_velocity") ??
    vertices.defineAttribute({ name: "ackerman_velocity", type: "real", sizes: [dimension] });
  for (const vertex of steered) {
    for (let at = vertex * dimension; at < (vertex + 1) * dimension; at++) {
      velocity[at] = momentum[at] += modulus * settings.scale * velocity[at];
    }
  }
}

export const FLOW_METHODS: readonly Method[] = [
  {
    name: "curvature_binormal",
    help: "No energy, but a force along a curve's binormal as large as its curvature, as on a vortex filament.",
    element: "vertex",
    patches(scope: MethodScope, vertices: Int32Array): Patch[] {
      insistOn(scope, { dimensions: [3] });
      return asForces(bendPatches(scope, vertices, (bend) => pushing(binormalCurvature(bend))));
    },
  },
  {
    name: "curvature_function",
    help: "No energy, but a force along the normal of size exp(Gaussian curvature).",
    element: "vertex",
    patches(scope: MethodScope, vertices: Int32Array): Patch[] {
      insistOn(scope, { dimensions: [3] });
      return asForces(starPatches(scope, vertices, {}, (star) => pushing(gaussPush(star))));
    },
  },
  {
    name: "laplacian_mean_curvature",
    help: "Surface diffusion: a normal velocity of the Laplacian of mean curvature, times the vertex attribute " +
      "lmc_mobility if there is one. Use a fixed scale near 0.001 length^4.",
    element: "vertex",
    patches: () => [],
    steer: diffuseCurvature,
  },
  {
    name: "ackerman",
    help: "Gives vertices inertia: forces change the attribute ackerman_velocity, which moves them. Use a fixed scale.",
    element: "vertex",
    patches: () => [],
    steer: accelerate,
  },
];
