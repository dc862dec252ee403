/** The limited-memory method of Broyden, Fletcher, Goldfarb and Shanno. */
import { combine, dot } from "./dense_vectors.ts";

const MEMORY = 6;
const MAX_HALVINGS = 12;
const SUFFICIENT_DECREASE = 1e-4;

export interface Objective {
  /** An estimate of the Hessian's diagonal. */
  readonly stiffness: Float64Array;
  /** Returns the value, and fills in the gradient. */
  evaluate(point: Float64Array, gradient: Float64Array): number;
}

interface Secant {
  readonly step: Float64Array;
  readonly change: Float64Array;
  readonly curvature: number;
}

/** The estimate of the inverse Hessian, times the gradient. */
function uphill(gradient: Float64Array, stiffness: Float64Array, secants: readonly Secant[]): Float64Array {
  const direction = gradient.slice();
  const shares = secants.map(({ step, change, curvature }) => {
    const share = dot(step, direction) / curvature;
    combine(direction, 1, change, -share);
    return share;
  });
  for (let i = 0; i < direction.length; i++) direction[i] /= stiffness[i];
  for (let age = secants.length - 1; age >= 0; age--) {
    const { step, change, curvature } = secants[age];
    combine(direction, 1, step, shares[age] - dot(change, direction) / curvature);
  }
  return direction;
}

/** The point that so many steps reach from the origin. The objective was last evaluated there. */
export function descendFromOrigin(objective: Objective, steps: number): Float64Array {
  const { stiffness } = objective;
  const point = new Float64Array(stiffness.length);
  const gradient = new Float64Array(stiffness.length);
  const secants: Secant[] = [];
  for (let left = steps, value = objective.evaluate(point, gradient); left > 0; left--) {
    const step = uphill(gradient, stiffness, secants);
    const [before, change] = [value, gradient.slice()];
    const slope = dot(step, gradient);
    if (!(slope > 0)) break;
    let scale = 1;
    combine(point, 1, step, -scale);
    while (!((value = objective.evaluate(point, gradient)) < before - SUFFICIENT_DECREASE * scale * slope)) {
      const isHopeless = scale < 2 ** -MAX_HALVINGS;
      combine(point, 1, step, isHopeless ? scale : scale /= 2);
      if (!isHopeless) continue;
      objective.evaluate(point, gradient);
      return point;
    }
    combine(step, -scale, step, 0);
    combine(change, -1, gradient, 1);
    const curvature = dot(step, change);
    if (curvature > 0 && secants.unshift({ step, change, curvature }) > MEMORY) secants.pop();
  }
  return point;
}
