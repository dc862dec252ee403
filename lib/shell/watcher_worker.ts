/** The watcher's thread. A busy or blocked thread never sees a signal, so this one takes them and does the waiting. */
import { Slot, type WatcherMemory, type WatcherRequest, WatchEvent } from "./watcher_memory.ts";

const TICK_MILLISECONDS = 250;

function raise({ slots }: WatcherMemory, event: number): void {
  Atomics.or(slots, Slot.EVENTS, event);
  Atomics.notify(slots, Slot.EVENTS);
}

function start(memory: WatcherMemory, ticking: boolean): void {
  Deno.addSignalListener("SIGINT", () => raise(memory, WatchEvent.INTERRUPT));
  const endings: Deno.Signal[] = Deno.build.os === "windows" ? ["SIGBREAK"] : ["SIGTERM", "SIGHUP"];
  for (const signal of endings) Deno.addSignalListener(signal, () => raise(memory, WatchEvent.TERMINATE));
  if (ticking) setInterval(() => raise(memory, WatchEvent.TICK), TICK_MILLISECONDS);
  raise(memory, WatchEvent.READY);
}

async function read(memory: WatcherMemory): Promise<void> {
  const buffer = new Uint8Array(memory.input.length);
  // Reading fails once a terminal has hung up, which is an end of input like any other.
  const length = await Deno.stdin.read(buffer).catch(() => null) ?? 0;
  memory.input.set(buffer.subarray(0, length));
  Atomics.store(memory.slots, Slot.INPUT_LENGTH, length);
  raise(memory, WatchEvent.INPUT);
}

addEventListener("message", (event: Event) => {
  const request: WatcherRequest = (event as MessageEvent).data;
  if (request.kind === "start") start(request.memory, request.ticking);
  else read(request.memory);
});
