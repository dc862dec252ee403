import type { Place } from "../../base/errors.ts";
import { type Located, placeOf } from "../../syntax/source_text.ts";
import type { Engine } from "../engine.ts";
import type { Routine } from "./symbols.ts";

/** A routine that is running, and the statement that it has reached. */
export interface Frame {
  readonly routine: Routine;
  place?: Place;
}

/** Breakpoints and single steps. While it is not active, a routine pays one test for each statement. */
export class Debugger {
  active = false;
  /** The next line to be reached pauses, whether or not it has a breakpoint. */
  stepping = false;
  paused = false;
  /** Outermost first. Calls made before the first breakpoint was set are missing. */
  readonly frames: Frame[] = [];
  readonly #breakpoints = new Map<Routine, Set<number>>();

  add(routine: Routine, line: number): void {
    this.#breakpoints.set(routine, new Set(this.#breakpoints.get(routine)).add(line));
    this.active = true;
  }

  /** Returns whether there was such a breakpoint. */
  remove(routine: Routine, line: number): boolean {
    return this.#breakpoints.get(routine)?.delete(line) ?? false;
  }

  clear(): void {
    this.#breakpoints.clear();
    this.active = this.paused;
  }

  /** Notes a call, and returns the depth for `leave`. */
  enter(routine: Routine): number {
    return this.frames.push({ routine });
  }

  leave(depth: number): void {
    this.frames.length = depth - 1;
    if (depth === 1) this.stepping = false;
  }

  /** Called before each statement of a routine. */
  reach(engine: Engine, statement: Located): void {
    const frame = this.frames.at(-1);
    if (!frame || this.paused) return;
    const [earlier, place] = [frame.place, placeOf(statement)];
    frame.place = place;
    if (earlier?.line === place.line && earlier.column < place.column) return;
    if (!this.stepping && !this.#breakpoints.get(frame.routine)?.has(place.line)) return;
    this.stepping = false;
    this.paused = true;
    try {
      engine.runSubprompt(`Debug ("${frame.routine.name}" line ${place.line})`);
    } finally {
      this.paused = false;
    }
  }
}
