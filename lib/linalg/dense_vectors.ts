export function dot(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < first.length; index++) sum += first[index] * second[index];
  return sum;
}

/** target = keep · target + add · source. */
export function combine(target: Float64Array, keep: number, source: Float64Array, add: number): void {
  for (let index = 0; index < target.length; index++) target[index] = keep * target[index] + add * source[index];
}

export function negated(vector: Float64Array): Float64Array {
  const result = new Float64Array(vector.length);
  combine(result, 0, vector, -1);
  return result;
}
