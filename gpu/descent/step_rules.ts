/**
 * The decisions of a step, for the device's deciding thread. They are those of `searchScale`, `Mover` and
 * `GradientStepper`, with each loop turned into a stage that is resumed when a move has been measured.
 */
import { SMALLEST_ITERATED_SIZE } from "../../lib/linalg/gram_solver.ts";
import { MAX_GAMMA } from "../../lib/solve/descent/conjugate_history.ts";
import { MAX_RESTORING_ROUNDS, RESTORING_PRECISION, SLOW_RESTORING } from "../../lib/solve/descent/mover.ts";
import { MAX_HALVINGS, NEGLIGIBLE, RESTART } from "../../lib/solve/descent/scale_search.ts";
import { literal } from "../emit_wgsl.ts";
import { START_SOLVE } from "./pressure_solve.ts";

/** Stands in for the exact solves that the CPU makes on small systems. */
export const FULL_PRECISION = 1e-12;

export const SEARCH_FUNCTIONS = `${START_SOLVE}
const AT_REST = 0.0; const FIRST_TRIAL = 1.0; const DOUBLING = 2.0; const HALVING = 3.0;
const CHOSEN = 4.0; const LAST_MOVE = 5.0;

fn startMove(stage: real, scale: real) {
  now.phase = DISPLACE;
  now.stage = stage;
  now.trialScale = scale;
  now.rounds = 0.0;
}
fn startSearch(baseEnergy: real) {
  now.baseEnergy = baseEnergy;
  startMove(FIRST_TRIAL, select(${literal(RESTART)} * now.scaleLimit, min(now.scale, now.scaleLimit), now.scale > 0.0));
}
fn takeAsNear(scale: real, energy: real) {
  now.nearScale = scale;
  now.nearEnergy = energy;
}
fn choose(scale: real) {
  if scale == 0.0 { startMove(LAST_MOVE, scale); } else { startMove(CHOSEN, scale * now.scaleScale); }
}
fn chooseBetween(farScale: real, farEnergy: real) {
  let nearRise = (now.nearEnergy - now.baseEnergy) * farScale;
  let farRise = (farEnergy - now.baseEnergy) * now.nearScale;
  let extremum = (nearRise * farScale - farRise * now.nearScale) / (2.0 * (nearRise - farRise));
  choose(min(select(extremum, real(0.0), nearRise == farRise), now.scaleLimit));
}
fn halve() {
  now.halvings += 1.0;
  let scale = now.nearScale / 2.0;
  if now.halvings > ${literal(MAX_HALVINGS)} || scale < ${literal(NEGLIGIBLE)} * now.scaleLimit { choose(0.0); }
  else { startMove(HALVING, scale); }
}
fn endMove(scale: real, energy: real) {
  if now.stage == AT_REST { startSearch(energy); }
  else if now.stage == FIRST_TRIAL {
    takeAsNear(scale, energy);
    if energy < now.baseEnergy { startMove(DOUBLING, 2.0 * scale); } else { halve(); }
  } else if now.stage == DOUBLING {
    if energy > now.nearEnergy { chooseBetween(scale, energy); return; }
    takeAsNear(scale, energy);
    if scale < now.scaleLimit { startMove(DOUBLING, 2.0 * scale); }
    else { choose(select(real(0.0), now.scaleLimit, scale > now.scaleLimit)); }
  } else if now.stage == HALVING {
    let farScale = now.nearScale;
    let farEnergy = now.nearEnergy;
    takeAsNear(scale, energy);
    if energy > now.baseEnergy { halve(); } else { chooseBetween(farScale, farEnergy); }
  } else if now.stage == CHOSEN && energy > now.baseEnergy {
    now.product = 0.0;
    startMove(LAST_MOVE, now.nearScale);
  } else {
    if now.optimizesScale != 0.0 { now.scale = select(scale, scale / now.scaleScale, now.stage == CHOSEN); }
    now.phase = DONE;
  }
}`;

/** Needs `product` and `olderProduct`: the velocity's inner products with this step's force and the last one's. */
export const WEIGH_HISTORY = `let gamma = (product - select(real(0.0), olderProduct, now.ribiere != 0.0)) / now.product;
now.gamma = select(real(0.0), gamma, now.conjugates * now.product != 0.0 && gamma > 0.0 && gamma <= ${
  literal(MAX_GAMMA)
});
now.product = now.conjugates * product;`;

/** Needs the `energy`, the `restoringWork` that a move by scale 0 would do, and the count of `largeDeficits`. */
export const START_MOVES = `if now.optimizesScale == 0.0 { startMove(LAST_MOVE, now.scale * now.scaleScale); }
else if largeDeficits == 0.0 { startSearch(energy + restoringWork); }
else { startMove(AT_REST, 0.0); }`;

/** Needs the `energy`, the `area`, and the `misfit`: the sum of the deficits' relative magnitudes. */
export function judgeMove(constraints: number): string {
  const precision = constraints < SMALLEST_ITERATED_SIZE ? FULL_PRECISION : RESTORING_PRECISION;
  return `let error = misfit / now.targetTolerance;
now.energy = energy;
now.area = area;
let isFinite = abs(energy) + error < ${literal(Number.MAX_VALUE)};
let isFresh = now.rounds == 0.0;
if isFinite && error <= select(real(1.0), real(0.0), isFresh) { endMove(now.trialScale, energy); return; }
let isSlow = now.rounds >= ${literal(MAX_RESTORING_ROUNDS)} || error > ${literal(SLOW_RESTORING)} * now.error;
if !isFinite || (!isFresh && isSlow) { now.phase = UNDO; return; }
now.error = error;
now.rounds += 1.0;
startSolve(${literal(precision)}, RESTORE);`;
}
