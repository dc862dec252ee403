import type { Pass } from "../../lib/compute/backend.ts";
import { type DescentFields, type DescentProblem, Ledger } from "../../lib/compute/resident_descent.ts";
import type { Schedule } from "../../lib/formula/schedule.ts";
import { SMALLEST_ITERATED_SIZE } from "../../lib/linalg/gram_solver.ts";
import { MULTIPLIER_PRECISION } from "../../lib/solve/descent/direction.ts";
import { TINY_DEFICIT } from "../../lib/solve/descent/mover.ts";
import { literal } from "../emit_wgsl.ts";
import { gatherInto, listTerms } from "../gather.ts";
import type { DeviceArray, ProgramBuilder } from "../program_builder.ts";
import { addPass, type Batch } from "../row_batches.ts";
import { PressureSolve, START_SOLVE } from "./pressure_solve.ts";
import { FULL_PRECISION, judgeMove, SEARCH_FUNCTIONS, START_MOVES, WEIGH_HISTORY } from "./step_rules.ts";
import { StepState } from "./step_state.ts";
import { summarise } from "./summary.ts";

type Fields = Record<keyof DescentFields, DeviceArray>;

const ENERGY = `let energy = ledger[${Ledger.ENERGY}] + now.energyConstant;`;
const GIVE_UP = "if now.isLastChance != 0.0 { now.phase = UNDO; }";
const VOLUME_PLACE = `${Ledger.PLACES_PER_BODY}u * bodies[at]`;

/** The dispatches of a whole gradient step, as sequences for the host to string together. */
export class StepProgram {
  readonly state: StepState;
  readonly fields: Fields;
  /** Brings the ledger up to date with the positions. */
  readonly measuring: number[];
  /** From a measured surface to the first solve. */
  readonly opening: number[];
  readonly solve: PressureSolve;
  /** From the end of one solve to the start of the next. */
  readonly moving: number[];
  /** Puts the fields back as they were, if the step has been given up. */
  readonly closing: number[];
  /** The fields as they were before the step. */
  readonly #earlier: Omit<Fields, "start">;
  readonly #ledger: DeviceArray;
  readonly #normals: DeviceArray;
  readonly #deficits: DeviceArray;
  readonly #bodies: DeviceArray;
  readonly #pattern: { starts: DeviceArray; rows: DeviceArray };

  constructor(
    readonly builder: ProgramBuilder,
    readonly problem: DescentProblem,
    readonly schedules: ReadonlyMap<Pass, Schedule>,
  ) {
    const { dimension, pattern: { starts, rows }, constrainedBodies } = problem;
    const state = this.state = new StepState(builder);
    const entries = Object.entries(problem.fields).map(([name, values]) => [name, builder.mirrored(values)]);
    const { start, velocity, force, targets, pressures } = this.fields = Object.fromEntries(entries) as Fields;
    const like = ({ length }: DeviceArray): DeviceArray => builder.scratch(length);
    this.#earlier = {
      positions: start,
      velocity: like(velocity),
      force: like(force),
      targets: like(targets),
      pressures: like(pressures),
    };
    this.#ledger = builder.scratch(problem.ledgerLength);
    this.#normals = builder.scratch(starts[start.length / dimension] * dimension);
    this.#deficits = builder.scratch(constrainedBodies.length);
    this.#bodies = builder.table(constrainedBodies);
    this.#pattern = { starts: builder.table(starts), rows: builder.table(rows) };
    this.solve = new PressureSolve(state, problem);

    this.measuring = state.during(["BEGIN", "MEASURE"], () => this.#addMeasuring());
    const weighing = state.during(["BEGIN", "MEASURE"], () => this.#addDeficits());
    const judging = [...this.measuring, ...weighing, ...state.during(["MEASURE"], () => this.#addJudging())];
    this.opening = [
      ...state.during(["BEGIN"], () => this.#addRemembering()),
      ...state.during(["BEGIN"], () => this.#addDiffusion()),
      ...weighing,
      ...state.during(["BEGIN"], () => this.#addGradients()),
    ];
    const displacing = state.during(["DISPLACE"], () => this.#addDisplacing());
    this.moving = [
      ...state.during(["DIRECT"], () => this.#addDirecting()),
      ...state.during(["RESTORE"], () => this.#addRestoring()),
      ...judging,
      ...displacing,
      ...judging,
    ];
    this.closing = [
      ...state.during(["POSE", "SOLVE", "DISPLACE"], () => state.decide({}, GIVE_UP)),
      ...state.during(["UNDO"], () => this.#addUndoing()),
    ];
  }

  #clear(array: DeviceArray): void {
    this.builder.dispatch({ writes: { cleared: array }, over: "cleared", code: "cleared[item] = 0.0;" });
  }

  #copy(source: DeviceArray, copy: DeviceArray): void {
    const over = source.length < copy.length ? "source" : "copy";
    this.builder.dispatch({ reads: { source }, writes: { copy }, over, code: "copy[item] = source[item];" });
  }

  #addRemembering(): void {
    for (const [name, copy] of Object.entries(this.#earlier)) this.#copy(this.fields[name as keyof Fields], copy);
  }

  #addUndoing(): void {
    for (const [name, copy] of Object.entries(this.#earlier)) this.#copy(copy, this.fields[name as keyof Fields]);
  }

  #addPass(pass: Pass, gather: (batch: Batch) => void): void {
    addPass(this.builder, { pass, plan: this.schedules.get(pass)! }, this.fields.positions, gather);
  }

  #addMeasuring(): void {
    const { builder, problem, problem: { dimension, imageSources } } = this;
    const shifts = builder.input(imageSources.length * dimension, (values) => {
      problem.writeImageShifts(values as Float64Array);
      return true;
    });
    builder.dispatch({
      reads: { shifts, sources: builder.table(imageSources) },
      writes: { positions: this.fields.positions },
      over: "shifts",
      code: `let source = sources[item / ${dimension}u] * ${dimension}u + item % ${dimension}u;
positions[arrayLength(&positions) - arrayLength(&shifts) + item] = positions[source] + shifts[item];`,
    });
    this.#clear(this.#ledger);
    for (const { pass, postings } of problem.measuring) {
      this.#addPass(pass, (batch) => {
        const parts = listTerms(problem.ledgerLength, (visit) =>
          postings.forEach((ofSum, sum) => {
            for (const { places, sign } of ofSum) {
              batch.eachPart(sum, (group, part) => places[group] >= 0 && visit(places[group], part, sign));
            }
          }));
        gatherInto(builder, parts, { span: 1, values: batch.outputs }, this.#ledger, "+=");
      });
    }
  }

  #addDeficits(): void {
    const { builder, fields: { targets } } = this;
    const constants = builder.input(targets.length, (values) => {
      this.problem.writeVolumeConstants(values as Float64Array);
      return true;
    });
    builder.dispatch({
      reads: { bodies: this.#bodies, ledger: this.#ledger, targets, constants },
      writes: { deficits: this.#deficits, wanted: this.solve.wanted },
      over: "deficits",
      code: `let at = item;
let cell = state[0].cellVolume;
var constant = constants[bodies[at]];
if cell > 0.0 { constant += cell * ceil((targets[bodies[at]] - ledger[${VOLUME_PLACE}] - constant) / cell - 0.5); }
deficits[at] = targets[bodies[at]] - (ledger[${VOLUME_PLACE}] + constant);
wanted[at] = deficits[at];`,
    });
  }

  #addJudging(): void {
    const ledger = this.#ledger;
    const relative = (deficit: string, volumePlace: string): string =>
      `abs(${deficit}) / select(ledger[${volumePlace} + 1u], real(1.0), ledger[${volumePlace} + 1u] == 0.0)`;
    const { shares, totals } = summarise(this.builder, { deficits: this.#deficits, bodies: this.#bodies, ledger }, {
      misfit: relative("deficits[at]", VOLUME_PLACE),
      imbalance: "deficits[at]",
    });
    const code = `${totals} ${ENERGY}
let area = ledger[${Ledger.AREA}];
if now.omittedBody != 0.0 { misfit += ${relative("imbalance", `${Ledger.PLACES_PER_BODY}u * u32(now.omittedBody)`)}; }
${judgeMove(this.#deficits.length)}`;
    this.state.decide({ shares, ledger }, code, SEARCH_FUNCTIONS);
  }

  #addDiffusion(): void {
    const { builder, problem: { leaks }, fields: { targets, pressures } } = this;
    if (leaks.length === 0) return;
    const inflows = builder.scratch(targets.length);
    const flows = listTerms(targets.length, (visit) => {
      for (const { place, body, neighbour } of leaks) {
        visit(body, place, 1, neighbour);
        visit(body, place, -1, body);
      }
    });
    gatherInto(builder, flows, { span: 1, values: this.#ledger, others: pressures }, inflows, "=");
    const code = "targets[item] += state[0].scale * inflows[item];";
    builder.dispatch({ reads: { inflows }, writes: { targets }, over: "targets", code });
  }

  #addGradients(): void {
    const { builder, problem, fields: { force, positions }, solve } = this;
    const { dimension: span, twins, pattern: { starts, rows } } = problem;
    const normals = this.#normals;
    this.#clear(force);
    this.#clear(normals);
    for (const pass of problem.differentiating) {
      this.#addPass(pass, (batch) => {
        for (const [into, first] of [[force, 0], [normals, positions.length / span]] as const) {
          const count = into.length / span;
          const slopes = listTerms(count, (visit) =>
            batch.eachSlope((vector, output, sign) => {
              const target = twins[vector] - first;
              if (target >= 0 && target < count) visit(target, output, sign);
            }));
          gatherInto(builder, slopes, { span, values: batch.outputs }, into, "+=");
        }
      });
    }
    solve.addAssembly(normals);
    const rates = listTerms(solve.wanted.length, (visit) => {
      for (let slot = 0; slot < force.length / span; slot++) {
        for (let entry = starts[slot]; entry < starts[slot + 1]; entry++) {
          visit(rows[entry], entry * span, -1, slot * span);
        }
      }
    });
    gatherInto(builder, rates, { span, values: normals, others: force }, solve.wanted, "=");
    const precision = solve.wanted.length < SMALLEST_ITERATED_SIZE ? FULL_PRECISION : MULTIPLIER_PRECISION;
    this.state.decide({}, `startSolve(${literal(precision)}, DIRECT);`, START_SOLVE);
  }

  /** Adds to a field the constraints' gradients, each times its entry in the last solution. */
  #addMotion(field: DeviceArray): void {
    const { dimension } = this.problem;
    this.builder.dispatch({
      reads: { ...this.#pattern, normals: this.#normals, solution: this.solve.solution, start: this.fields.start },
      writes: { field },
      over: "start",
      code: `var value = field[item];
for (var entry = starts[item / ${dimension}u]; entry < starts[item / ${dimension}u + 1u]; entry++) {
  value += solution[rows[entry]] * normals[entry * ${dimension}u + item % ${dimension}u];
}
field[item] = value;`,
    });
  }

  #addDirecting(): void {
    const { builder, state, fields: { velocity, force, pressures, targets }, solve: { solution } } = this;
    const [bodies, ledger] = [this.#bodies, this.#ledger];
    builder.dispatch({
      reads: { bodies, solution },
      writes: { pressures },
      over: "solution",
      code: "pressures[bodies[item]] = solution[item]; if item == 0u { pressures[u32(state[0].omittedBody)] = 0.0; }",
    });
    this.#copy(force, velocity);
    this.#addMotion(velocity);
    const products = summarise(builder, { velocity, force, olderForce: this.#earlier.force }, {
      product: "velocity[at] * force[at]",
      olderProduct: "velocity[at] * olderForce[at]",
    });
    state.decide({ shares: products.shares }, `${products.totals}\n${WEIGH_HISTORY}`);
    builder.dispatch({
      reads: { history: this.#earlier.velocity },
      writes: { velocity },
      over: "velocity",
      code: "if state[0].gamma != 0.0 { velocity[item] += state[0].gamma * history[item]; }",
    });
    const isTiny = `abs(deficits[at]) <= ${literal(TINY_DEFICIT)} * abs(targets[bodies[at]] - deficits[at])`;
    const { shares, totals } = summarise(builder, { deficits: this.#deficits, solution, bodies, targets }, {
      restoringWork: "solution[at] * deficits[at]",
      largeDeficits: `select(real(1.0), real(0.0), ${isTiny})`,
    });
    state.decide({ shares, ledger }, `${totals} ${ENERGY} ${START_MOVES}`, SEARCH_FUNCTIONS);
  }

  #addRestoring(): void {
    this.#addMotion(this.fields.positions);
    this.state.decide({}, "now.phase = MEASURE;");
  }

  #addDisplacing(): void {
    const { start, velocity, positions } = this.fields;
    this.builder.dispatch({
      reads: { start, velocity },
      writes: { positions },
      over: "start",
      code: "positions[item] = start[item] + state[0].trialScale * velocity[item];",
    });
    this.state.decide({}, "now.phase = MEASURE;");
  }
}
