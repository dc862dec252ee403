/** The memory that the engine's thread shares with the watcher. */

/** Bits of the `EVENTS` slot, which the watcher raises and the engine's thread takes. */
export const WatchEvent = {
  INTERRUPT: 1 << 0,
  TERMINATE: 1 << 1,
  /** Time to redraw the progress line. */
  TICK: 1 << 2,
  /** The read that was asked for has finished. */
  INPUT: 1 << 3,
  /** The watcher is listening. */
  READY: 1 << 4,
} as const;

/** Indices into `WatcherMemory.slots`. */
export const Slot = { EVENTS: 0, INPUT_LENGTH: 1 } as const;

export interface WatcherMemory {
  readonly slots: Int32Array;
  /** What the last read of standard input brought. */
  readonly input: Uint8Array;
}

/** What the engine's thread posts to the watcher. */
export type WatcherRequest =
  | { readonly kind: "start"; readonly memory: WatcherMemory; readonly ticking: boolean }
  | { readonly kind: "read"; readonly memory: WatcherMemory };

const INPUT_BUFFER_LENGTH = 1 << 14;

export function createWatcherMemory(): WatcherMemory {
  return {
    slots: new Int32Array(new SharedArrayBuffer(Object.keys(Slot).length * Int32Array.BYTES_PER_ELEMENT)),
    input: new Uint8Array(new SharedArrayBuffer(INPUT_BUFFER_LENGTH)),
  };
}
