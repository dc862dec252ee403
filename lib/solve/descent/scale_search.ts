export const MAX_HALVINGS = 20;
/** As fractions of the limit: the first trial after a scale of 0, and the least scale worth taking. */
export const RESTART = 1e-6;
export const NEGLIGIBLE = 1e-12;

export interface ScaleChoice {
  readonly scale: number;
  /** The last trial that did not raise the energy, to fall back on if `scale` does. */
  readonly safeScale: number;
}

interface Trial {
  readonly scale: number;
  readonly energy: number;
}

/** The extremum of the parabola through scale 0 and two trials; 0 if they are in line. */
function parabolaExtremum(base: number, near: Trial, far: Trial): number {
  if (!Number.isFinite(far.energy)) return near.scale;
  const nearRise = (near.energy - base) * far.scale;
  const farRise = (far.energy - base) * near.scale;
  return nearRise === farRise ? 0 : (nearRise * far.scale - farRise * near.scale) / (2 * (nearRise - farRise));
}

export function firstScale(previous: number, limit: number): number {
  return previous > 0 ? Math.min(previous, limit) : RESTART * limit;
}

/** Brackets the minimum of the energy along a direction by doubling or halving the previous scale, as Evolver does. */
export function searchScale(
  energyAt: (scale: number) => number,
  baseEnergy: number,
  previous: number,
  limit: number,
  firstEnergy?: number,
): ScaleChoice {
  const trial = (scale: number): Trial => ({ scale, energy: energyAt(scale) });
  const first = firstScale(previous, limit);
  let near: Trial = { scale: first, energy: firstEnergy ?? energyAt(first) };
  let far = near;
  if (near.energy < baseEnergy) {
    for (far = trial(2 * near.scale); far.energy <= near.energy; far = trial(2 * near.scale)) {
      near = far;
      if (near.scale >= limit) return { scale: near.scale > limit ? limit : 0, safeScale: near.scale };
    }
  } else {
    for (let halvings = 1; halvings === 1 || near.energy > baseEnergy; halvings++) {
      if (halvings > MAX_HALVINGS || near.scale / 2 < NEGLIGIBLE * limit) return { scale: 0, safeScale: 0 };
      far = near;
      near = trial(far.scale / 2);
    }
  }
  return { scale: Math.min(parabolaExtremum(baseEnergy, near, far), limit), safeScale: near.scale };
}
