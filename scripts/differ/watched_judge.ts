import type { Finding } from "./judge.ts";
import type { Subject } from "./subject.ts";
import type { Request } from "./worker.ts";

/** More than the three runs of one script may take together. */
const SECONDS_ALLOWED = 30;

/** Judges and explains within a time limit, which holds even in a loop that never looks for an interrupt. */
export class WatchedJudge implements Disposable {
  #worker: Worker | undefined;

  constructor(private readonly seconds: number = SECONDS_ALLOWED) {}

  /** A script that runs out of time is a fault. */
  async judge(path: string, script: readonly string[]): Promise<Finding> {
    return await this.#ask({ path, script }) ?? { verdict: "fault", script, lines: ["(unknown)", "out of time"] };
  }

  /** A finding that takes too long to explain stays as it is. */
  async explain(subject: Subject, long: Finding): Promise<Finding> {
    return await this.#ask({ subject, long }) ?? long;
  }

  [Symbol.dispose](): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  async #ask(request: Request): Promise<Finding | undefined> {
    const { promise, resolve } = Promise.withResolvers<Finding | undefined>();
    const timer = setTimeout(() => resolve(undefined), 1000 * this.seconds);
    this.#worker ??= new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    this.#worker.onmessage = ({ data }) => resolve(data);
    this.#worker.postMessage(request);
    const finding = await promise;
    clearTimeout(timer);
    if (!finding) this[Symbol.dispose]();
    return finding;
  }
}
