import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Finding, Input } from "./input.ts";

const HANG_SECONDS = 10;
const TICKS_PER_SECOND = 100;
/** The worker may neither write files nor start programs. */
const WORKER_ARGUMENTS = ["run", "--no-check", "-R", "-E", "-S", "--v8-flags=--max-old-space-size=1000"];

/** The signature of a trial that neither ended nor looked for an interrupt. */
export const HANG = "Hang";

/** Processor time where the system tells it, so that a busy machine makes no hangs. Elsewhere it is the clock's time. */
function secondsUsedBy(pid: number | undefined): number {
  try {
    const [user, system] = Deno.readTextFileSync(`/proc/${pid}/stat`).split(") ")[1].split(" ").slice(11, 13);
    return (Number(user) + Number(system)) / TICKS_PER_SECOND;
  } catch {
    return performance.now() / 1000;
  }
}

/** Runs trials in a worker, and replaces it if it hangs or dies. It is a process, since V8 aborts when out of memory. */
export class Watchdog {
  #worker: ChildProcessWithoutNullStreams | undefined;
  #settle: (finding: Finding | undefined) => void = () => {};

  async run(input: Input): Promise<Finding | undefined> {
    const worker = this.#worker ??= this.#start();
    const { promise, resolve } = Promise.withResolvers<Finding | undefined>();
    this.#settle = resolve;
    let start: number | undefined;
    const timer = setInterval(() => {
      const now = secondsUsedBy(worker.pid);
      if (now - (start ??= now) < HANG_SECONDS) return;
      this.close();
      resolve({ signature: HANG, detail: `No answer in ${HANG_SECONDS} s.` });
    }, 1000);
    worker.stdin.write(`${JSON.stringify(input)}\n`);
    return await promise.finally(() => clearInterval(timer));
  }

  close(): void {
    this.#worker?.kill("SIGKILL");
    this.#worker = undefined;
  }

  #start(): ChildProcessWithoutNullStreams {
    const worker = spawn(Deno.execPath(), [...WORKER_ARGUMENTS, `${import.meta.dirname}/worker.ts`]);
    let lastWords = "";
    worker.stderr.on("data", (text) => lastWords += text);
    createInterface({ input: worker.stdout }).on("line", (line) => {
      if (worker === this.#worker) this.#settle(JSON.parse(line) ?? undefined);
    });
    worker.on("close", () => {
      if (worker !== this.#worker) return;
      this.#worker = undefined;
      this.#settle({ signature: "The process died", detail: lastWords.slice(0, 1000) });
    });
    return worker;
  }
}
