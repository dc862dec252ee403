import type { Pass } from "../../lib/compute/backend.ts";
import type { DescentProblem, StepResult, StepRules } from "../../lib/compute/resident_descent.ts";
import type { Schedule } from "../../lib/formula/schedule.ts";
import type { Device } from "../device.ts";
import { ProgramBuilder } from "../program_builder.ts";
import { StepProgram } from "./step_program.ts";
import type { StateValues } from "./step_state.ts";

/** The length of each of a step's submissions, if it needs them all, in units of the work that is expected. */
const SUBMISSIONS = [1, 2, 8];
/** A step usually has a solve for its direction, and one or two for each of three moves. */
const USUAL_SOLVES = 7;
/** Work that turns out not to be needed costs little, and a read-back much. */
const MARGIN = 1.15;

/** Gradient steps on a device that has doubles. Throws a `DeviceError` if it fails. */
export class GpuDescent {
  readonly #program: StepProgram;
  readonly #fields: number[];
  readonly #id: number;
  /** What the last step took, which the next is expected to. */
  #expected: Pick<StateValues, "solves" | "directingIterations" | "restoringIterations">;

  constructor(readonly device: Device, problem: DescentProblem, schedules: ReadonlyMap<Pass, Schedule>) {
    const builder = new ProgramBuilder(device);
    this.#program = new StepProgram(builder, problem, schedules);
    this.#fields = Object.values(this.#program.fields).map(({ index }) => index);
    this.#id = builder.build();
    // A solve takes about ten iterations for each cell across the foam.
    const cells = problem.constrainedBodies.length;
    const iterations = 1 + Math.min(cells, 10 * cells ** (1 / problem.dimension));
    this.#expected = { solves: USUAL_SOLVES, directingIterations: iterations, restoringIterations: iterations };
  }

  /** As `ResidentDescent.step`. */
  step(rules: StepRules, { upload, download }: { upload: boolean; download: boolean }): StepResult | "declined" {
    const { builder, state, measuring, opening, closing } = this.#program;
    const uploads = upload ? [...this.#fields, ...builder.refreshInputs()] : [];
    state.set(rules);
    for (let attempt = 0;; attempt++) {
      const isLast = attempt === SUBMISSIONS.length - 1;
      if (isLast) state.set({ ...state.values, isLastChance: 1 });
      const beginning = attempt > 0 ? [] : upload ? [...measuring, ...opening] : opening;
      this.device.run(this.#id, {
        uploads: [state.array.index, ...uploads.splice(0)],
        sequence: [...beginning, ...this.#rounds(SUBMISSIONS[attempt]), ...closing],
        downloads: [state.array.index, ...isLast ? this.#fields : []],
      });
      const { phase, values } = state;
      if (values.restoringIterations > 0) this.#expected = values;
      if (phase !== "DONE" && phase !== "UNDO") continue;
      if (!isLast && (download || phase === "UNDO")) this.download();
      return phase === "DONE" ? values : "declined";
    }
  }

  download(): void {
    this.device.run(this.#id, { uploads: [], sequence: [], downloads: this.#fields });
  }

  dispose(): void {
    this.device.drop(this.#id);
  }

  /** A round for each solve. One that outlasts its round goes on in the next. */
  #rounds(factor: number): number[] {
    const { solve: { posing, iteration }, moving } = this.#program;
    const { solves, directingIterations, restoringIterations } = this.#expected;
    const times = (count: number, sequence: number[]): number[] =>
      Array(Math.ceil(MARGIN * count)).fill(sequence).flat();
    const round = (iterations: number): number[] => [...posing, ...times(iterations, iteration), ...moving];
    return [
      ...round(directingIterations),
      ...times(factor * Math.max(solves, USUAL_SOLVES), round(restoringIterations)),
    ];
  }
}
