/** `--json` */
import { resolve } from "@std/path";
import { LamellaError } from "../../base/errors.ts";
import { VERSION } from "../../base/version.ts";
import type { ScriptEngine } from "../../commands/script_engine.ts";
import { summaryOf } from "../../io/reports/summary.ts";
import { DENO_SYSTEM } from "../../io/system/deno_system.ts";
import { writeWhole } from "../../io/system/write_whole.ts";

/** How a run ended. `error` means that some command failed or that the exit status is not 0. */
export type RunStatus = "ok" | "error" | "timeout" | "terminated";

const MOST_ERRORS = 100;

export class JsonReport {
  readonly #path: string;
  readonly #errors: object[] = [];

  /** A file that cannot be written is refused now, and not after the work. */
  constructor(path: string) {
    this.#path = resolve(path);
    DENO_SYSTEM.openOutput(this.#path, "atomic").abandon();
  }

  addError({ code, message, place }: LamellaError): void {
    if (this.#errors.length < MOST_ERRORS) this.#errors.push({ code, message, file: place?.file, line: place?.line });
  }

  write(engine: ScriptEngine, status: RunStatus, exitStatus: number): void {
    try {
      if (status === "ok" && engine.needsRecalculation) engine.recalculate();
    } catch (error) {
      if (!(error instanceof LamellaError)) throw error;
      this.addError(error);
      status = "error";
    }
    const run = { version: VERSION, datafile: engine.preamble.fileName, status, exitStatus, errors: this.#errors };
    const text = JSON.stringify({ ...run, ...summaryOf(engine.surface) }, undefined, 2);
    writeWhole(DENO_SYSTEM, this.#path, (file) => file.write(`${text}\n`));
  }
}
