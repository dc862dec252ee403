/** Arrays that worker threads can see. */

export function sharedDoubles(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(length * Float64Array.BYTES_PER_ELEMENT));
}

export function sharedIntegers(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(length * Int32Array.BYTES_PER_ELEMENT));
}

export function sharedCopy<Data extends Float64Array | Int32Array>(values: Data): Data {
  const copy = values instanceof Int32Array ? sharedIntegers(values.length) : sharedDoubles(values.length);
  copy.set(values);
  return copy as Data;
}
