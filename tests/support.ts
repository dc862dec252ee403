/** What tests of any layer share: an engine in memory, and what this machine has. */
import { assert, assertThrows } from "@std/assert";
import { Device } from "../gpu/device.ts";
import { LamellaError } from "../lib/base/errors.ts";
import { ScriptEngine } from "../lib/commands/script_engine.ts";
import { MemoryHost } from "../lib/io/system/memory_host.ts";
import { MemorySystem } from "../lib/io/system/memory_system.ts";

/** The text of one of the datafiles in fe/. */
export function sample(name: string) {
  return Deno.readTextFileSync(new URL(`../fe/${name}.fe`, import.meta.url));
}

/** A right triangle of area 6. */
export const TRIANGLE = "vertices\n1 0 0 0\n2 4 0 0\n3 0 3 0\nedges\n1 1 2\n2 2 3\n3 3 1\nfaces\n1 1 2 3\n";

export const SAMPLES = new URL("../fe/", import.meta.url).pathname;

/** An engine with a datafile's text loaded as "case.fe". `run` returns what the commands print. */
export function open(datafile: string | Uint8Array, options = {}, files = {}) {
  const system = new MemorySystem({ "case.fe": datafile, ...files });
  const host = new MemoryHost([], system);
  const evolver = new ScriptEngine(host, options);
  const run = (commands: string) => {
    host.takeOutput();
    evolver.execute(commands);
    return host.takeOutput();
  };
  run('load "case.fe"');
  const value = (expression: string) => evolver.evaluateText(expression);
  const values = (...expressions: string[]) => expressions.map(value);
  const dump = () => {
    run('dump "case.dmp"');
    return system.textOf("case.dmp")!;
  };
  return { evolver, host, system, run, value, values, dump, [Symbol.dispose]: () => evolver.close() };
}

/** The error that an action must throw. */
export function failureOf(action: () => unknown) {
  return assertThrows(action, LamellaError) as LamellaError;
}

/** Within a relative tolerance, or an absolute one for numbers below 1. */
export function assertNear(actual: number, expected: number, tolerance: number, what = "the value") {
  assert(
    Math.abs(actual - expected) <= tolerance * Math.max(1, Math.abs(expected)),
    `${what} is ${actual}, and should be ${expected} within ${tolerance}`,
  );
}

/** Polls until `look` gives something. Only a hang takes as long as the limit. */
export async function until<Value>(look: () => Value | Promise<Value>, what = `${look}`) {
  for (const limit = Date.now() + 40_000; Date.now() < limit; await new Promise((wake) => setTimeout(wake, 20))) {
    const value = await look();
    if (value) return value;
  }
  throw new Error(`This never came true: ${what}`);
}

/** Whether a program is on the PATH. */
export function hasProgram(name: string) {
  return Deno.build.os !== "windows" &&
    new Deno.Command("sh", { args: ["-c", `command -v ${name}`] }).outputSync().success;
}

/** Whether WebGPU has an adapter here that offers this precision. */
export function hasGpu(precision: "f32" | "f64") {
  try {
    new Device({ precision }).close();
    return true;
  } catch {
    return false;
  }
}
