/** One point of a sweep, from loading to its reports. */
import { LamellaError } from "../../base/errors.ts";
import type { Host, System } from "../../base/host.ts";
import { SinkStream, TextCollector } from "../../base/output_stream.ts";
import type { EngineOptions } from "../../commands/options.ts";
import { ScriptEngine } from "../../commands/script_engine.ts";
import { confined } from "../../io/system/confined.ts";
import { DENO_SYSTEM } from "../../io/system/deno_system.ts";
import { ExitRequest } from "../../io/system/memory_host.ts";
import { refusal, withoutPrograms } from "../../io/system/without_programs.ts";
import { quoteString } from "../../syntax/print_expression.ts";
import { WITHOUT_LEAVE } from "../library_host.ts";
import type { Point } from "./grid.ts";

/** What is done at every point. It is plain data, so that it can be posted to a worker. */
export interface Recipe {
  readonly datafile: string;
  readonly commands: string;
  readonly report: readonly string[];
  /** In seconds. */
  readonly timeout?: number;
  readonly trust: "programs" | "files" | "folder";
  readonly engine: EngineOptions;
}

/** The outcome at one point of a sweep. */
export interface SweepRow {
  /** The swept parameters. */
  readonly parameters: Point;
  /** By expression. It is empty if the point failed. */
  readonly values: Readonly<Record<string, number>>;
  readonly error?: string;
}

function systemFor(trust: Recipe["trust"]): System {
  if (trust === "folder") return confined(DENO_SYSTEM);
  if (trust === "files") return withoutPrograms(DENO_SYSTEM, WITHOUT_LEAVE);
  return { ...DENO_SYSTEM, changeDirectory: refusal("chdir", "in a sweep, whose points share one folder") };
}

function hostFor({ trust, timeout = Infinity }: Recipe, standardError: TextCollector): Host {
  const deadline = performance.now() + 1000 * timeout;
  return {
    system: systemFor(trust),
    standardOutput: new SinkStream({ write(): void {} }),
    standardError,
    readLine: () => undefined,
    checkInterrupt(): void {
      if (timeout < Infinity && performance.now() > deadline) throw new OutOfTime(`Timed out after ${timeout} s.`);
    },
    exit(status: number): never {
      throw new ExitRequest(status);
    },
  };
}

/** It has no place, since the script is not at fault. */
class OutOfTime extends Error {
  override name = "OutOfTime";
}

function evolve(engine: ScriptEngine, { datafile, commands }: Recipe): void {
  try {
    engine.execute(`load ${quoteString(datafile)}`);
    engine.execute(commands);
  } catch (error) {
    if (!(error instanceof ExitRequest) || error.status !== 0) throw error;
    if (engine.needsRecalculation) engine.recalculate();
  }
}

function reportOn(engine: ScriptEngine, expression: string): number {
  try {
    return engine.evaluateText(expression);
  } catch (error) {
    throw error instanceof LamellaError ? new LamellaError(`In the report ${expression}: ${error.message}`) : error;
  }
}

function describe(error: unknown, errorOutput: string): string {
  if (error instanceof ExitRequest) return `${error.message} ${errorOutput.trim().split("\n").at(-1)}`;
  if (!(error instanceof LamellaError) || !error.place) return error instanceof Error ? error.message : String(error);
  return `${error.message} (${error.place.file}, line ${error.place.line})`;
}

/** Never throws: a failure is the row's error. */
export function runPoint(recipe: Recipe, parameters: Point): SweepRow {
  const errors = new TextCollector();
  const options = { ...recipe.engine, parameters: { ...recipe.engine.parameters, ...parameters } };
  const engine = new ScriptEngine(hostFor(recipe, errors), options);
  try {
    evolve(engine, recipe);
    return { parameters, values: Object.fromEntries(recipe.report.map((each) => [each, reportOn(engine, each)])) };
  } catch (error) {
    return { parameters, values: {}, error: describe(error, errors.take()).replace(/\s+/g, " ").trim() };
  } finally {
    engine.close();
  }
}
