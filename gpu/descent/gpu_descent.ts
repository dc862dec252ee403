import type { Pass } from "../../lib/compute/backend.ts";
import type { DescentProblem, StepResult, StepRules } from "../../lib/compute/resident_descent.ts";
import type { Schedule } from "../../lib/formula/schedule.ts";
import type { Device } from "../device.ts";
import { ProgramBuilder } from "../program_builder.ts";
import { StepProgram } from "./step_program.ts";

const MOST_READ_BACKS = 3;
/** A step usually has a solve for its direction, and one or two for each of three moves. */
const USUAL_SOLVES = 7;
/** Work that turns out not to be needed costs little, and a read-back much. */
const MARGIN = 1.25;
/** A submission that was too short is followed by one this much longer. */
const GROWTH = 4;

/** Gradient steps on a device that has doubles. Throws a `DeviceError` if it fails. */
export class GpuDescent {
  readonly #program: StepProgram;
  readonly #fields: number[];
  readonly #id: number;
  /** What the last step took, which the next is expected to. */
  #solves = USUAL_SOLVES;
  #iterations: number;

  constructor(readonly device: Device, problem: DescentProblem, schedules: ReadonlyMap<Pass, Schedule>) {
    const builder = new ProgramBuilder(device);
    this.#program = new StepProgram(builder, problem, schedules);
    this.#fields = Object.values(this.#program.fields).map(({ index }) => index);
    this.#id = builder.build();
    // A solve takes about ten iterations for each cell across the foam.
    const cells = problem.constrainedBodies.length;
    this.#iterations = 1 + Math.min(cells, 10 * cells ** (1 / problem.dimension));
  }

  /** As `ResidentDescent.step`. */
  step(rules: StepRules, { upload, download }: { upload: boolean; download: boolean }): StepResult | "declined" {
    const { builder, state, measuring, opening, closing } = this.#program;
    const uploads = upload ? [...this.#fields, ...builder.refreshInputs()] : [];
    let rounds = Math.ceil(MARGIN * Math.max(this.#solves, USUAL_SOLVES));
    state.set(rules);
    for (let attempt = 1;; attempt++, rounds *= GROWTH) {
      const isLast = attempt === MOST_READ_BACKS;
      if (isLast) state.set({ ...state.values, isLastChance: 1 });
      const beginning = attempt > 1 ? [] : upload ? [...measuring, ...opening] : opening;
      this.device.run(this.#id, {
        uploads: [state.array.index, ...uploads.splice(0)],
        sequence: [...beginning, ...this.#rounds(rounds), ...closing],
        downloads: [state.array.index, ...isLast ? this.#fields : []],
      });
      const { phase, values } = state;
      this.#iterations = values.mostIterations || this.#iterations;
      if (phase !== "DONE" && phase !== "UNDO") continue;
      this.#solves = values.solves;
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

  /** A solve that outlasts its round goes on in the next. */
  #rounds(count: number): number[] {
    const { solve: { posing, iteration }, moving } = this.#program;
    const times = (repeats: number, sequence: number[]): number[] => Array(repeats).fill(sequence).flat();
    return times(count, [...posing, ...times(Math.ceil(MARGIN * this.#iterations), iteration), ...moving]);
  }
}
