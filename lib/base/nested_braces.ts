/** Entries in nested braces. `rowBreak` follows each comma between rows. */
export function nestedBraces(
  sizes: readonly number[],
  entry: (offset: number) => string,
  rowBreak: (depth: number) => string = () => "",
): string {
  const slice = (axis: number, offset: number): string => {
    if (axis === sizes.length) return entry(offset);
    const items = Array.from({ length: sizes[axis] }, (_, index) => slice(axis + 1, offset * sizes[axis] + index));
    return `{${items.join(axis === sizes.length - 1 ? "," : `,${rowBreak(axis + 1)}`)}}`;
  };
  return slice(0, 0);
}

/** As `nestedBraces`, with each row on a line of its own. */
export function indentedBraces(sizes: readonly number[], entry: (offset: number) => string): string {
  return nestedBraces(sizes, entry, (depth) => `\n${" ".repeat(depth)}`);
}
