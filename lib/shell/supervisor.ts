import { LamellaError } from "../base/errors.ts";
import { type Host, Interrupted } from "../base/host.ts";
import type { ScriptEngine } from "../commands/script_engine.ts";
import { defaultDumpName, dumpToResume } from "../io/dump/dump.ts";
import type { CheckpointFile } from "./batch/checkpoint_file.ts";
import type { JsonReport, RunStatus } from "./batch/json_report.ts";
import { ExitStatus } from "./exit_status.ts";

/** The files that a batch run keeps. */
export interface Records {
  readonly report?: JsonReport;
  readonly checkpoints?: { readonly file: CheckpointFile; readonly seconds: number };
}

const STOPS = {
  terminated: { reason: "Told to stop.", exitStatus: ExitStatus.TERMINATED },
  timeout: { reason: "Out of time.", exitStatus: ExitStatus.TIMED_OUT },
} as const;

/** Stands between the engine and its host, to save the work as it goes and however it ends. */
export class Supervisor {
  /** The host to give the engine. */
  readonly host: Host;
  #lastCheckpoint = performance.now();
  #hasWarned = false;
  #hasFailed = false;

  constructor(
    private readonly inner: Host,
    private readonly engine: () => ScriptEngine,
    private readonly records: Records,
  ) {
    const exit = (status: number): never => this.#finish(status === 0 && !this.#hasFailed ? "ok" : "error", status);
    // What is typed at a prompt could not be run again after a kill.
    this.host = records.checkpoints
      ? { ...inner, exit, readLine: () => undefined, checkInterrupt: () => this.#pollWithCheckpoints() }
      : { ...inner, exit };
  }

  noteError(error: LamellaError): void {
    this.#hasFailed = true;
    this.records.report?.addError(error);
  }

  /** Saves the surface and exits. */
  stop(status: keyof typeof STOPS): never {
    const { reason, exitStatus } = STOPS[status];
    const engine = this.engine();
    engine.output.close();
    const saved = engine.surface.mesh.vertices.count > 0 && this.#reporting(() => this.#save());
    if (saved || status === "timeout") this.inner.standardError.write(`\n${reason}${saved ? ` ${saved}` : ""}\n`);
    return this.#finish(status, exitStatus);
  }

  /** Returns a sentence that says where. */
  #save(): string {
    const engine = this.engine();
    const file = this.records.checkpoints?.file;
    if (file?.save(engine)) return `The job is saved in ${file.path}, and the same command resumes it.`;
    const beside = defaultDumpName(engine);
    const here = beside.replace(/.*[\\/]/, "");
    const dump = (path: string): string => {
      dumpToResume(engine, path);
      return `The surface is saved in ${path}.`;
    };
    try {
      return dump(beside);
    } catch (error) {
      if (!(error instanceof LamellaError) || here === beside) throw error;
      return dump(here);
    }
  }

  #pollWithCheckpoints(): void {
    const { file, seconds } = this.records.checkpoints!;
    try {
      this.inner.checkInterrupt();
    } catch (thrown) {
      if (thrown instanceof Interrupted) this.stop("terminated");
      throw thrown;
    }
    const overdue = (performance.now() - this.#lastCheckpoint) / 1000 - seconds;
    if (overdue < 0) return;
    if (this.#reporting(() => file.save(this.engine())) !== false) this.#lastCheckpoint = performance.now();
    else if (overdue > Math.max(seconds, 1) && !this.#hasWarned) {
      this.#hasWarned = true;
      this.inner.standardError.write("Warning: the running command cannot be resumed, so checkpoints wait for it.\n");
    }
  }

  #finish(status: RunStatus, exitStatus: number): never {
    const { report, checkpoints } = this.records;
    const isRecorded = this.#reporting(() => {
      report?.write(this.engine(), status, exitStatus);
      if (status === "ok") checkpoints?.file.remove();
      return true;
    });
    return this.inner.exit(isRecorded ? exitStatus : exitStatus || ExitStatus.FAILURE);
  }

  /** A file that cannot be written is reported, and gives undefined; it must not cost the rest of the work. */
  #reporting<Result>(write: () => Result): Result | undefined {
    try {
      return write();
    } catch (error) {
      if (!(error instanceof LamellaError)) throw error;
      this.inner.standardError.write(`\nError: ${error.message}\n`);
    }
  }
}
