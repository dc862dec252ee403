/** The arrays that hold the attributes of elements, indexed by id. */

/** One attribute of every element of a kind: `width` entries for each id. */
export type Column = Float64Array | Int32Array;

/** Returns the array that replaces a column, which may be the column itself. */
export type ColumnChange = <Data extends Column>(column: Data, width: number) => Data;

/** A longer copy. An all-zero column is not copied, so that the system never has to back its pages with memory. */
export function lengthened<Data extends Column>(column: Data, length: number): Data {
  const copy = (column instanceof Int32Array ? new Int32Array(length) : new Float64Array(length)) as Data;
  if (!isAllZero(new Int32Array(column.buffer))) copy.set(column);
  return copy;
}

/** Moves the entries of `oldIds`, which are all below `idLimit`, to the ids 1, 2, … in place. */
export function compact(column: Column, width: number, oldIds: Int32Array, idLimit: number): void {
  if (isAllZero(new Int32Array(column.buffer))) return;
  const old = column.slice(0, idLimit * width);
  column.fill(0, 0, old.length);
  for (let entry = 0; entry < width; entry++) {
    for (let i = 0; i < oldIds.length; i++) column[(i + 1) * width + entry] = old[oldIds[i] * width + entry];
  }
}

export function clearEntries(column: Column, width: number, ids: Int32Array): void {
  for (let entry = 0; entry < width; entry++) {
    for (let i = 0; i < ids.length; i++) column[ids[i] * width + entry] = 0;
  }
}

function isAllZero(words: Int32Array): boolean {
  for (let i = 0; i < words.length; i++) {
    if (words[i] !== 0) return false;
  }
  return true;
}
