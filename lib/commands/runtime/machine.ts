import { LamellaError, type Place } from "../../base/errors.ts";
import { namingExhaustion } from "../../base/exhaustion.ts";
import type { Variable } from "../../model/variable.ts";
import { type Located, placeOf } from "../../syntax/source_text.ts";
import type { Engine } from "../engine.ts";
import { CallStack, MOST_CALLERS_SHOWN } from "./call_stack.ts";
import { EnergyVariables } from "./energy_variables.ts";
import { BreakRequest } from "./signals.ts";
import { Switches } from "./switches.ts";
import type { Routine } from "./symbols.ts";

const TURNS_BETWEEN_POLLS = 4096;

function calledFrom(place: Place, via: Place["via"], depth: number = 0): Place {
  if (!place.via) return { ...place, via };
  if (depth === MOST_CALLERS_SHOWN) return place;
  return { ...place, via: { ...place.via, place: calledFrom(place.via.place, via, depth + 1) } };
}

/** The run-time support of compiled scripts. */
export class Machine {
  /** Turns of any loop that are left before the next `poll`. */
  fuel = TURNS_BETWEEN_POLLS;
  /** How many element loops are running. While any is, no id may be reused. */
  elementLoops = 0;
  readonly calls = new CallStack();
  /** A warning has asked for a return to the prompt, which waits until the surface is consistent. */
  breakPending = false;
  /** The parameter last found to need nothing after an assignment. Whatever may declare something clears it. */
  inertVariable: Variable | undefined;
  /** For each error on its way out, the routine that it has just left. */
  readonly #leftRoutine = new WeakMap<LamellaError, Routine>();

  constructor(private readonly engine: Engine) {}

  poll(): void {
    this.fuel = TURNS_BETWEEN_POLLS;
    this.engine.output.flush();
    this.beforeCommand();
  }

  beforeCommand(): void {
    this.inertVariable = undefined;
    this.engine.host.checkInterrupt();
    if (!this.breakPending) return;
    this.breakPending = false;
    throw new BreakRequest();
  }

  /** Evolver reuses ids before a letter command, if many are waiting. */
  beforeLetter(): void {
    this.beforeCommand();
    if (this.elementLoops === 0) this.engine.surface.mesh.releaseIdsIfMany();
  }

  /** Does the recalculation that changes have called for, unless `autorecalc` is off. */
  settle(): void {
    const { engine } = this;
    this.inertVariable = undefined;
    if (engine.needsRecalculation && engine.stateOf(Switches).autorecalc) engine.recalculate();
    engine.needsRecalculation = false;
  }

  /** The caller's changes wait while a user's command runs. Returns whether there are any, for `leaveCommand`. */
  enterCommand(): boolean {
    const waiting = this.engine.needsRecalculation;
    this.engine.needsRecalculation = false;
    return waiting;
  }

  leaveCommand(waiting: boolean): void {
    this.engine.needsRecalculation ||= waiting;
  }

  /** What follows an assignment to one of the datafile's parameters. */
  afterAssignment(variable: Variable): void {
    const { engine } = this;
    if (engine.stateOf(EnergyVariables).includes(engine.surface, variable.name)) engine.needsRecalculation = true;
    else if (variable.onAssign === undefined) this.inertVariable = variable;
    if (variable.onAssign === undefined) return;
    const symbol = engine.symbols.named.get(variable.onAssign);
    if (symbol?.kind !== "routine") throw new LamellaError(`${variable.onAssign} is not a procedure.`);
    symbol.routine.run();
  }

  /** Gives an error the place of the statement that it came from, and then those of the calls that led there. */
  locate(thrown: unknown, site: Located, routine: Routine | undefined): unknown {
    const error = namingExhaustion(thrown);
    if (!(error instanceof LamellaError)) return error;
    const callee = this.#leftRoutine.get(error);
    if (!error.place) error.place = placeOf(site);
    else if (callee) {
      error.place = calledFrom(error.place, { reason: `in ${callee.name}, called`, place: placeOf(site) });
    }
    if (routine) this.#leftRoutine.set(error, routine);
    else this.#leftRoutine.delete(error);
    return error;
  }
}
