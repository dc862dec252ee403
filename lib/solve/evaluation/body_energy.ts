/** What bodies add to the energy once their volumes are known. */
import { Flag } from "../../mesh/flags.ts";
import type { Surface } from "../../model/surface.ts";

/** Adds `volconst` to the computed volumes. In a torus it changes by whole cells, to keep each near where it should be. */
export function settleVolumes(surface: Surface, ids: Int32Array, computed: Float64Array): void {
  const { volume, volconst, target, flags } = surface.mesh.bodies;
  const cell = Math.abs(surface.volumeTorus?.determinant ?? 0);
  for (let i = 0; i < ids.length; i++) {
    const body = ids[i];
    if (cell > 0) {
      const near = flags[body] & Flag.FIXED ? target[body] : flags[body] & Flag.HAS_VOLUME ? volume[body] : cell / 2;
      const cells = Math.ceil((near - computed[body] - volconst[body]) / cell - 0.5);
      if (Number.isFinite(cells)) volconst[body] += cells * cell;
      flags[body] |= Flag.HAS_VOLUME;
    }
    volume[body] = computed[body] + volconst[body];
  }
}

export function isCompressible({ settings, mesh }: Surface, body: number): boolean {
  return settings.idealGas && mesh.bodies.hasFlag(body, Flag.FIXED);
}

/** Whether the energy depends on a body's volume. */
export function doesWork(surface: Surface, body: number): boolean {
  return isCompressible(surface, body) || surface.mesh.bodies.hasFlag(body, Flag.PRESCRIBED_PRESSURE);
}

/** Minus the derivative of the energy by a body's volume. */
export function netPressure(surface: Surface, body: number): number {
  const { pressure } = surface.mesh.bodies;
  if (isCompressible(surface, body)) return pressure[body] - surface.settings.ambientPressure;
  return doesWork(surface, body) ? pressure[body] : 0;
}

/** −pV for a prescribed pressure, and P(V − V₀) − PV₀ ln(V/V₀) for a gas, whose pressure PV₀/V this also sets. */
export function workOf(surface: Surface, body: number): number {
  const { volume, target, pressure } = surface.mesh.bodies;
  if (!isCompressible(surface, body)) return -pressure[body] * volume[body];
  const ambient = surface.settings.ambientPressure;
  pressure[body] = ambient * target[body] / volume[body];
  return ambient * (volume[body] - target[body] - target[body] * Math.log(volume[body] / target[body]));
}

/** Whether a gradient step may depend on the volume of some body. A user's formula can read any of them. */
export function volumesMatter(surface: Surface): boolean {
  const { settings, instances, constraints, boundaries, mesh: { bodies } } = surface;
  if (settings.diffusion || settings.homothety || instances.size + constraints.size + boundaries.size > 0) return true;
  return bodies.ids().some((body) => bodies.hasFlag(body, Flag.FIXED) || doesWork(surface, body));
}
