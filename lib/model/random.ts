const MULTIPLIER = 0x5DEECE66Dn;
const INCREMENT = 0xBn;

/** POSIX's `drand48` sequence: the same seed gives the same numbers everywhere. */
export class Random {
  #seed = 1;
  #state = 0n;

  constructor(seed = 1) {
    this.seed = seed;
  }

  get seed(): number {
    return this.#seed;
  }

  /** Restarts the sequence. */
  set seed(seed: number) {
    this.#seed = seed | 0;
    this.#state = BigInt(seed >>> 0) << 16n | 0x330En;
  }

  /** The place in the sequence. */
  get state(): bigint {
    return this.#state;
  }

  set state(state: bigint) {
    this.#state = BigInt.asUintN(48, state);
  }

  /** Whether a number has been drawn since the seed was set. */
  get hasAdvanced(): boolean {
    return this.#state !== new Random(this.#seed).#state;
  }

  /** Returns a function that puts the sequence back where it is now. */
  checkpoint(): () => void {
    const [seed, state] = [this.#seed, this.#state];
    return () => [this.#seed, this.#state] = [seed, state];
  }

  /** Uniform on [0, 1). */
  next(): number {
    this.#state = BigInt.asUintN(48, this.#state * MULTIPLIER + INCREMENT);
    return Number(this.#state) / 2 ** 48;
  }
}
