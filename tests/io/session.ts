/** An engine whose files are in memory. */
import { assertInstanceOf } from "@std/assert";
import { LamellaError } from "../../lib/base/errors.ts";
import { ScriptEngine } from "../../lib/commands/script_engine.ts";
import { MemoryHost } from "../../lib/io/system/memory_host.ts";
import { MemorySystem } from "../../lib/io/system/memory_system.ts";

/** A right triangle of area 6. */
export const TRIANGLE = "vertices\n1 0 0 0\n2 4 0 0\n3 0 3 0\nedges\n1 1 2\n2 2 3\n3 3 1\nfaces\n1 1 2 3\n";

export const SAMPLES = new URL("../../fe/", import.meta.url).pathname;

export class Session {
  readonly system: MemorySystem;
  readonly host: MemoryHost;
  readonly evolver: ScriptEngine;

  /** Loads `datafile`, which is called "test.fe". */
  constructor(datafile: string | Uint8Array, files: Record<string, string> = {}) {
    this.system = new MemorySystem({ ...files, "test.fe": datafile });
    this.host = new MemoryHost([], this.system);
    this.evolver = new ScriptEngine(this.host, { threads: 1, quietLoad: true });
    this.run('load "test.fe"');
  }

  /** Returns what the commands print. */
  run(commands: string) {
    this.evolver.execute(commands);
    return this.host.takeOutput();
  }

  value(expression: string) {
    return this.evolver.evaluateText(expression);
  }

  values(...expressions: string[]) {
    return expressions.map((expression) => this.value(expression));
  }

  dump() {
    this.run('dump "test.dmp"');
    return this.system.textOf("test.dmp")!;
  }
}

/** The error that an action must throw. */
export function failureOf(action: () => unknown) {
  let thrown;
  try {
    action();
  } catch (error) {
    thrown = error;
  }
  assertInstanceOf(thrown, LamellaError);
  return thrown as LamellaError;
}
