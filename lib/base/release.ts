/** The first release slows all typed arrays by about a tenth, since V8 must then check whether each is detached. */
const BYTES_WORTH_RELEASING = 4 << 20;

/**
 * Gives the memory of large arrays back now, and not at the next garbage collection, which a long computation may
 * never cause. Nothing may use them afterwards. Shared memory cannot be given back.
 */
export function release(...arrays: readonly ArrayBufferView[]): void {
  for (const { buffer } of arrays) {
    if (buffer instanceof ArrayBuffer && buffer.byteLength >= BYTES_WORTH_RELEASING) buffer.transfer(0);
  }
}
