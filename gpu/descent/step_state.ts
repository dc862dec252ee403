/**
 * A step's loops run on the device, which cannot start work of its own. So the host submits the same round of dispatches
 * many times over, and each does nothing unless the step is in its phase. One thread moves the phase on.
 */
import type { StepRules } from "../../lib/compute/resident_descent.ts";
import { sharedDoubles } from "../../lib/base/shared_arrays.ts";
import type { DeviceArray, Gate, MirroredArray, ProgramBuilder } from "../program_builder.ts";

const PHASES = ["BEGIN", "POSE", "SOLVE", "DIRECT", "RESTORE", "DISPLACE", "MEASURE", "UNDO", "DONE"] as const;
export type Phase = typeof PHASES[number];

const RULES: Record<keyof StepRules, number> = {
  scale: 0,
  optimizesScale: 0,
  scaleLimit: 0,
  scaleScale: 0,
  conjugates: 0,
  ribiere: 0,
  product: 0,
  targetTolerance: 0,
  cellVolume: 0,
  omittedBody: 0,
  energyConstant: 0,
};

const BLANK = {
  ...RULES,
  phase: 0,
  /** The host will submit no more rounds. */
  isLastChance: 0,
  energy: 0,
  area: 0,
  /** The share of the last velocity in this one. */
  gamma: 0,
  // The search for a scale.
  stage: 0,
  trialScale: 0,
  baseEnergy: 0,
  nearScale: 0,
  nearEnergy: 0,
  halvings: 0,
  // The restoring of the volumes.
  rounds: 0,
  error: 0,
  // The solve for pressures, and the phase that follows it.
  sequel: 0,
  tolerance: 0,
  goal: 0,
  squaredResidual: 0,
  stride: 0,
  carry: 0,
  iterations: 0,
  // For the host to size the next step by.
  solves: 0,
  directingIterations: 0,
  restoringIterations: 0,
};

export type StateValues = typeof BLANK;

const NAMES = Object.keys(BLANK) as (keyof StateValues)[];

const DECLARATIONS = `struct State { ${NAMES.map((name) => `${name}: real`).join(", ")} }
${PHASES.map((phase, number) => `const ${phase} = ${number}.0;`).join(" ")}`;

/** The numbers that steer a step, which shaders see as `state[0]`. */
export class StepState {
  readonly array: MirroredArray<Float64Array>;

  constructor(readonly builder: ProgramBuilder) {
    this.array = builder.mirrored(sharedDoubles(NAMES.length), "State");
  }

  /** As last downloaded. */
  get values(): StateValues {
    return Object.fromEntries(NAMES.map((name, i) => [name, this.array.values[i]])) as StateValues;
  }

  get phase(): Phase {
    return PHASES[this.values.phase];
  }

  /** Readies it for an upload. What is left out is 0, so the phase is the first. */
  set(values: Partial<StateValues>): void {
    this.array.values.set(NAMES.map((name) => values[name] ?? 0));
  }

  /** Returns the dispatches that `add` adds, which run only in these phases. */
  during(phases: readonly Phase[], add: () => void): number[] {
    const condition = phases.map((phase) => `state[0].phase == ${phase}`).join(" || ");
    return this.builder.sequence(add, { state: this.array, declarations: DECLARATIONS, condition } satisfies Gate);
  }

  /** Adds a dispatch of one thread that changes the state, which its code and `functions` see as `now`. */
  decide(reads: Record<string, DeviceArray>, code: string, functions = ""): void {
    this.builder.dispatch({
      reads,
      writes: { state: this.array },
      declarations: `var<private> now: State;\n${functions}\nfn decide() {\n${code}\n}`,
      code: "now = state[0]; decide(); state[0] = now;",
    });
  }
}
