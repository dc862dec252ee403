/** Joins a piece of text for each index, as generated code unrolls a loop. */
export function repeat(count: number, text: (index: number) => string, separator = "\n"): string {
  return Array.from({ length: count }, (_, index) => text(index)).join(separator);
}
