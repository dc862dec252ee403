const FIRST_TRIAL = 0.01;
const SMALLEST_TRIAL = 1e-15;

/**
 * The scale that minimises a function along a line, looking both ways up to `limit`, as Evolver's `hessian_seek` does:
 * it shrinks a trial until one sign gains, doubles that until the function rises, and fits a parabola.
 */
export function searchBothWays(valueAt: (scale: number) => number, limit: number): number {
  const trial = (scale: number): readonly [scale: number, value: number] => [scale, valueAt(scale)];
  let before = trial(0);
  let best = before;
  for (let size = FIRST_TRIAL * limit; best === before; size /= 10) {
    if (!(size >= SMALLEST_TRIAL)) return 0;
    best = [trial(size), trial(-size)].reduce((lowest, next) => next[1] < lowest[1] ? next : lowest, before);
  }
  // Evolver tries the winner again. That matters where a trial leaves vertices on or off one-sided constraints.
  best = trial(best[0]);
  while (Math.abs(best[0]) < limit) {
    const next = trial(Math.sign(best[0]) * Math.min(2 * Math.abs(best[0]), limit));
    if (next[1] <= best[1]) {
      [before, best] = [best, next];
      continue;
    }
    const left = (best[0] - before[0]) * (best[1] - next[1]);
    const right = (best[0] - next[0]) * (best[1] - before[1]);
    const shift = ((best[0] - before[0]) * left - (best[0] - next[0]) * right) / (2 * (left - right));
    return Number.isFinite(shift) ? best[0] - shift : best[0];
  }
  return best[0];
}
