const BLOCK = 256;

/** V8 optimises a long loop while it runs, and then leaves its code at the loop's end on every call. Short ones fare better. */
export function inBlocks(from: number, to: number, sweep: (from: number, to: number) => void): void {
  for (let start = from; start < to; start += BLOCK) sweep(start, Math.min(to, start + BLOCK));
}
