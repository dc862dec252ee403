import { Interrupted } from "../base/host.ts";
import { workersThatFit } from "../base/memory.ts";
import { createWatcherMemory, Slot, type WatcherRequest, WatchEvent } from "./watcher_memory.ts";

/** What to do once `performance.now()` has passed `at`, whether the engine is working or waiting for input. */
export interface Alarm {
  readonly at: number;
  ring(): never;
}

/** A source of lines beside standard input, which is asked while the engine waits for that. */
export interface SecondKeyboard {
  readonly pollMilliseconds: number;
  nextLine(): string | undefined;
}

/** What to do about the watcher's events, on the engine's thread. */
export interface WatchHandlers {
  terminate(): never;
  readonly alarm?: Alarm;
  readonly keyboard: SecondKeyboard;
  /** Called a few times a second while the engine works. */
  tick?: () => void;
}

/** Starting a worker takes about 25 ms, which a job shorter than this should not pay. */
const GRACE_MILLISECONDS = 250;
const START_LIMIT_MILLISECONDS = 5000;
const SIGNALS = WatchEvent.INTERRUPT | WatchEvent.TERMINATE;

/**
 * The engine's side of the worker that takes signals. The worker starts when the program is about to wait for input,
 * or has been running for a moment.
 */
export class Watcher {
  readonly #memory = createWatcherMemory();
  #worker: Worker | undefined;
  readonly #startTime = performance.now() + GRACE_MILLISECONDS;
  #reading = false;
  #lacksRoom = false;

  constructor(private readonly handlers: WatchHandlers) {}

  /** Returns once signals are being caught. Under a memory cap that leaves no room for a worker, they never are. */
  start(): void {
    if (this.#worker || (this.#lacksRoom ||= workersThatFit() === 0)) return;
    this.#worker = new Worker(new URL("./watcher_worker.ts", import.meta.url), { type: "module" });
    this.#post({ kind: "start", memory: this.#memory, ticking: this.handlers.tick !== undefined });
    Atomics.wait(this.#memory.slots, Slot.EVENTS, 0, START_LIMIT_MILLISECONDS);
    this.#take(WatchEvent.READY);
  }

  startIfDue(): void {
    if (performance.now() > this.#startTime) this.start();
  }

  /** Acts on whatever has happened since the last call. An interrupt throws `Interrupted`. */
  poll(): void {
    this.#obeyAlarm();
    if (!this.#worker) this.startIfDue();
    else if (Atomics.load(this.#memory.slots, Slot.EVENTS) !== 0) {
      this.#obeySignals();
      if (this.#take(WatchEvent.TICK)) this.handlers.tick?.();
    }
  }

  /** Waits for some of standard input, obeying signals meanwhile. No bytes mean its end. */
  readInput(): Uint8Array {
    const { slots, input } = this.#memory;
    const { keyboard } = this.handlers;
    this.start();
    if (!this.#worker) {
      const bytes = new Uint8Array(input.length);
      return bytes.subarray(0, Deno.stdin.readSync(bytes) ?? 0);
    }
    if (!this.#reading) this.#post({ kind: "read", memory: this.#memory });
    this.#reading = true;
    for (;;) {
      const events = Atomics.load(slots, Slot.EVENTS);
      this.#obeySignals();
      if (this.#take(WatchEvent.INPUT)) break;
      const line = keyboard.nextLine();
      if (line !== undefined) return new TextEncoder().encode(`${line}\n`);
      Atomics.wait(slots, Slot.EVENTS, events, Math.min(this.#obeyAlarm(), keyboard.pollMilliseconds));
    }
    this.#reading = false;
    return input.slice(0, Atomics.load(slots, Slot.INPUT_LENGTH));
  }

  /** Returns the milliseconds that are left. */
  #obeyAlarm(): number {
    const { alarm } = this.handlers;
    const left = alarm ? alarm.at - performance.now() : Infinity;
    return alarm && left <= 0 ? alarm.ring() : left;
  }

  #obeySignals(): void {
    const signals = this.#take(SIGNALS);
    if (signals & WatchEvent.TERMINATE) this.handlers.terminate();
    if (signals) throw new Interrupted();
  }

  /** Lowers these events, and returns those of them that were raised. */
  #take(events: number): number {
    return Atomics.and(this.#memory.slots, Slot.EVENTS, ~events) & events;
  }

  #post(request: WatcherRequest): void {
    this.#worker?.postMessage(request);
  }
}
