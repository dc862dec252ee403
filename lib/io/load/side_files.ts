/** The small files that a datafile can name: Wulff vectors and the tensions between phases. */
import { LamellaError } from "../../base/errors.ts";
import type { System } from "../../base/host.ts";
import { LineReader } from "../../base/line_reader.ts";
import type { PhaseTable, WulffShape } from "../../model/declarations.ts";

const BUILT_IN_WULFF_SHAPES = ["hemisphere", "lens"];
/** A comma between digits, in a row whose numbers are parted by spaces. */
const DECIMAL_COMMA = /^(?=[-+\d\s.,]*\d\s+[-+]?\d)[-+\d\s.,]*\d,\d/;
const MOST_PHASES = 2000;

/** The path of a file that must exist, here or along EVOLVERPATH. */
export function requireFile(system: System, name: string, what: string): string {
  const path = system.findFile(name);
  if (path !== undefined) return path;
  throw new LamellaError(`Cannot find the ${what} ${name}, here or along EVOLVERPATH.`);
}

/** The numbers at the start of each line. */
function readRows(system: System, name: string, what: string): number[][] {
  const reader = new LineReader(system.openInput(requireFile(system, name, what)));
  const rows: number[][] = [];
  for (let line = reader.readLine(); line !== undefined; line = reader.readLine()) {
    if (DECIMAL_COMMA.test(line)) {
      reader.close();
      const place = { file: name, line: reader.lineNumber, column: 1, lineText: line };
      throw new LamellaError("Write decimals with a point. A comma parts one number from the next.", { place });
    }
    const values = line.split(/[\s,]+/).filter((word) => word !== "").map(Number);
    const firstWord = values.findIndex((value) => !Number.isFinite(value));
    rows.push(firstWord < 0 ? values : values.slice(0, firstWord));
  }
  return rows;
}

/** A vector on each line, up to the first line without one. */
export function readWulffShape(system: System, name: string, dimension: number): WulffShape {
  if (BUILT_IN_WULFF_SHAPES.includes(name.toLowerCase())) return { name: name.toLowerCase(), vectors: [] };
  const rows = readRows(system, name, "Wulff file");
  const end = rows.findIndex((row) => row.length === 0);
  const vectors = end < 0 ? rows : rows.slice(0, end);
  const short = vectors.length === 0 ? 0 : vectors.findIndex((vector) => vector.length < dimension);
  if (short >= 0) throw new LamellaError(`Line ${short + 1} of ${name} needs a vector of ${dimension} numbers.`);
  return { name, vectors: vectors.map((vector) => vector.slice(0, dimension)) };
}

/** The number of phases, then lines of two phases and their tension. Other lines are comments. */
export function readPhaseTable(system: System, fileName: string): PhaseTable {
  const [first, ...rows] = readRows(system, fileName, "phase file");
  const count = first?.[0];
  if (!Number.isInteger(count) || count < 1 || count > MOST_PHASES) {
    throw new LamellaError(`${fileName} must start with the number of phases, from 1 to ${MOST_PHASES}.`);
  }
  const tensions = Array.from({ length: count + 1 }, () => new Array<number>(count + 1).fill(1));
  rows.forEach(([one, other, tension], position) => {
    if (tension === undefined) return;
    if (tensions[one]?.[other] === undefined) {
      throw new LamellaError(`Line ${position + 2} of ${fileName} names a phase that is not from 0 to ${count}.`);
    }
    tensions[one][other] = tensions[other][one] = tension;
  });
  return { fileName, tensions };
}
