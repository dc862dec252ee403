/** The colours that stand for numbers. */
import type { Legend } from "../protocol.ts";

/** Evenly spaced colours from `low` to `high`. */
export interface ColorScale {
  readonly stops: readonly string[];
  readonly low: number;
  readonly high: number;
}

/** Rises evenly in lightness, so that it survives grey print and colour blindness. */
const SEQUENTIAL = ["#4d2d8c", "#41509f", "#31709f", "#258d97", "#23a884", "#5cc863", "#aadc32", "#fde725"];
const DIVERGING = ["#1f5aa6", "#5b9bd0", "#b4d4e8", "#f6f5f2", "#f6bfa0", "#dd7056", "#ad1c2c"];
/** Values diverge if they reach at least this part as far on one side of zero as on the other. */
const LEAST_BALANCE = 0.2;

export function scaleFor({ low, high }: Legend): ColorScale {
  const reach = Math.max(-low, high);
  const diverges = reach > 0 && Math.min(-low, high) >= LEAST_BALANCE * reach;
  return diverges ? { stops: DIVERGING, low: -reach, high: reach } : { stops: SEQUENTIAL, low, high };
}

/** Where a value lies on the scale, from 0 to 1; −1 if it has no place there. */
export function levelOf({ low, high }: ColorScale, value: number): number {
  if (!Number.isFinite(value)) return -1;
  return high > low ? Math.max(0, (value - low) / (high - low)) : 0.5;
}
