import { LamellaError } from "../../base/errors.ts";
import type { Engine } from "../engine.ts";

/** A piece of state that a dump carries as a comment. Its name and its content are a file format: only add to them. */
export interface Note<Content = unknown> {
  readonly name: string;
  /** Undefined if loading the dump gives the same state without it. */
  save(engine: Engine): Content | undefined;
  /** The content comes from a file, so it must be checked before anything relies on it. */
  restore(engine: Engine, content: Content): void;
}

/** Types the content of a note. */
export function note<Content>(entry: Note<Content>): Note {
  return entry as Note;
}

/** Refuses a note, as after an edit to the dump. */
export function insist(fits: boolean): asserts fits {
  if (!fits) throw new LamellaError("A note does not fit the surface.");
}

/** An object of the entries, unless there are none. */
export function recordOf<Value>(entries: readonly (readonly [string, Value])[]): Record<string, Value> | undefined {
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** Copies each field that the target has with the same type, and lists of numbers. */
export function assignFields(target: object, content: object): void {
  const fields = target as Record<string, unknown>;
  for (const [key, value] of Object.entries(content)) {
    const present = fields[key];
    if (Array.isArray(present)) fields[key] = Array.from(value, Number);
    else if (typeof value !== "object" && typeof value === typeof present) fields[key] = value;
  }
}

/** Some fields of one object, each saved if it differs from that of `usual`. */
export function fieldsNote<State extends object>(
  name: string,
  locate: (engine: Engine) => State,
  usual: () => State,
  fields?: readonly (keyof State & string)[],
): Note {
  return note<object>({
    name,
    save(engine): object | undefined {
      const [state, start] = [locate(engine), usual()];
      const keys = fields ?? Object.keys(start) as (keyof State & string)[];
      return recordOf(keys.filter((key) => String(state[key]) !== String(start[key])).map((key) => [key, state[key]]));
    },
    restore: (engine, content) => assignFields(locate(engine), content),
  });
}
