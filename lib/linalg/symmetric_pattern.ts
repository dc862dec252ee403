import { withRoom } from "../base/integer_list.ts";
import { release } from "../base/release.ts";
import { countsToStarts, sameItems, sortRange } from "./index_arrays.ts";

/** Where a symmetric matrix has entries: the upper triangle by rows, each sorted and starting with its diagonal. */
export interface SymmetricPattern {
  readonly size: number;
  /** Row i has the slots from `rowStart[i]` up to `rowStart[i + 1]`. */
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
}

/**
 * The pattern that couples every two members of each group, such as the unknowns of one element.
 * Group k is `members[groupStart[k]]` up to `members[groupStart[k + 1]]`. Negative members are skipped.
 */
export function patternOfGroups(size: number, groupStart: Int32Array, members: Int32Array): SymmetricPattern {
  const { start, groups } = groupsOfRows(size, groupStart, members);
  const rowStart = new Int32Array(size + 1);
  const lastRowSeen = new Int32Array(size).fill(-1);
  let columns: Int32Array = new Int32Array(4 * size);
  let count = 0;
  for (let row = 0; row < size; row++) {
    columns = withRoom(columns, count + size - row);
    columns[count++] = row;
    for (let use = start[row]; use < start[row + 1]; use++) {
      const end = groupStart[groups[use] + 1];
      for (let place = groupStart[groups[use]]; place < end; place++) {
        const column = members[place];
        if (column <= row || lastRowSeen[column] === row) continue;
        lastRowSeen[column] = row;
        columns[count++] = column;
      }
    }
    sortRange(columns, rowStart[row] + 1, count);
    rowStart[row + 1] = count;
  }
  const pattern = { size, rowStart, columns: columns.slice(0, count) };
  release(start, groups, lastRowSeen, columns);
  return pattern;
}

function groupsOfRows(
  size: number,
  groupStart: Int32Array,
  members: Int32Array,
): { start: Int32Array; groups: Int32Array } {
  const groupCount = groupStart.length - 1;
  const start = new Int32Array(size + 1);
  for (let place = groupStart[0]; place < groupStart[groupCount]; place++) {
    if (members[place] >= 0) start[members[place] + 1]++;
  }
  countsToStarts(start);
  const next = start.slice();
  const groups = new Int32Array(start[size]);
  for (let group = 0; group < groupCount; group++) {
    for (let place = groupStart[group]; place < groupStart[group + 1]; place++) {
      if (members[place] >= 0) groups[next[members[place]]++] = group;
    }
  }
  return { start, groups };
}

/** The pattern with an entry at each (rows[k], columns[k]), in either triangle and with repeats allowed. */
export function patternOfPairs(size: number, rows: ArrayLike<number>, columns: ArrayLike<number>): SymmetricPattern {
  const groupStart = new Int32Array(rows.length + 1);
  const members = new Int32Array(2 * rows.length);
  for (let pair = 0; pair < rows.length; pair++) {
    members[2 * pair] = rows[pair];
    members[2 * pair + 1] = columns[pair];
    groupStart[pair + 1] = 2 * pair + 2;
  }
  const pattern = patternOfGroups(size, groupStart, members);
  release(groupStart, members);
  return pattern;
}

/** The slot of an entry, given in either triangle, or −1 if the pattern lacks it. */
export function slotOf(pattern: SymmetricPattern, row: number, column: number): number {
  const upperRow = Math.min(row, column);
  const upperColumn = Math.max(row, column);
  let low = pattern.rowStart[upperRow];
  let high = pattern.rowStart[upperRow + 1] - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (pattern.columns[middle] < upperColumn) low = middle + 1;
    else high = middle;
  }
  return pattern.columns[low] === upperColumn ? low : -1;
}

/** Whether two patterns have the same entries. */
export function samePattern(first: SymmetricPattern, second: SymmetricPattern): boolean {
  return first === second || (sameItems(first.rowStart, second.rowStart) && sameItems(first.columns, second.columns));
}
