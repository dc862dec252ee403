/** Shaders cannot add to shared memory in a fixed order, so each total has a thread that gathers its own terms. */
import type { Pass } from "../lib/compute/backend.ts";
import { sharedIntegers } from "../lib/base/shared_arrays.ts";
import { computeShader } from "./emit_wgsl.ts";
import type { Precision } from "./protocol.ts";
import { outputsPerRow } from "./row_shader.ts";

/** A longer list is split among threads, whose parts the CPU adds in double precision. */
const LONGEST_LIST = 64;

/** Lists of terms among the rows' outputs. Each list gives one vector of `span` numbers. */
export interface Gather {
  readonly span: number;
  /** List i is `terms[starts[i]]` up to `terms[starts[i + 1]]`. */
  readonly starts: Int32Array;
  /** Twice the index of a term's first output, plus 1 if it is subtracted. */
  readonly terms: Int32Array;
  /** The index of the vector that each list's result is added to. */
  readonly targets: Int32Array;
}

type TermVisitor = (target: number, term: number) => void;

/** Sorts terms by target. `eachTerm` is called twice, to count and to fill. */
function gather(span: number, targetLimit: number, eachTerm: (visit: TermVisitor) => void): Gather {
  const ends = new Int32Array(targetLimit + 1);
  eachTerm((target) => ends[target + 1]++);
  const starts: number[] = [];
  const targets: number[] = [];
  for (let target = 0; target < targetLimit; target++) {
    ends[target + 1] += ends[target];
    for (let start = ends[target]; start < ends[target + 1]; start += LONGEST_LIST) {
      starts.push(start);
      targets.push(target);
    }
  }
  const terms = sharedIntegers(ends[targetLimit]);
  eachTerm((target, term) => terms[ends[target]++] = term);
  const sharedStarts = sharedIntegers(starts.length + 1).fill(terms.length);
  sharedStarts.set(starts);
  return { span, starts: sharedStarts, terms, targets: Int32Array.from(targets) };
}

/** Where each sum's totals start, if those of all sums are laid end to end, and lastly their number. */
export function totalOffsets({ sums }: Pass): number[] {
  return sums.reduce((offsets, { groups }) => [...offsets, offsets.at(-1)! + (groups?.count ?? 1)], [0]);
}

export function gatherSums(pass: Pass): Gather {
  const offsets = totalOffsets(pass);
  const stride = outputsPerRow(pass);
  return gather(1, offsets.at(-1)!, (visit) =>
    pass.sums.forEach(({ groups }, which) => {
      for (let row = 0; row < pass.stencil.rows; row++) {
        visit(offsets[which] + (groups?.ofRow[row] ?? 0), 2 * (row * stride + which));
      }
    }));
}

export function gatherDerivatives(pass: Pass): Gather {
  const { dimension, sums, stencil: { rows, width } } = pass;
  const stride = outputsPerRow(pass);
  return gather(
    dimension,
    pass.gradients.length / dimension,
    (visit) =>
      pass.derivatives.forEach(({ destinations }, which) => {
        for (const { vectors, offset = 0, sign } of destinations) {
          for (let at = 0; at < rows * width; at++) {
            const output = Math.floor(at / width) * stride + sums.length + (which * width + at % width) * dimension;
            if (vectors[at] >= 0) visit(offset + vectors[at], 2 * output + (sign < 0 ? 1 : 0));
          }
        }
      }),
  );
}

/** Its buffers are the rows' outputs, the starts, the terms and the results. A thread makes one number. */
export function gatherShader(span: number, precision: Precision): string {
  return computeShader(
    precision,
    [
      ["outputs", "real", "read"],
      ["starts", "u32", "read"],
      ["terms", "u32", "read"],
      ["results", "real", "read_write"],
    ],
    `let list = thread / ${span}u;
if list + 1u >= arrayLength(&starts) { return; }
var total = real(0.0);
for (var at = starts[list]; at < starts[list + 1u]; at++) {
  let term = outputs[(terms[at] >> 1u) + thread % ${span}u];
  total += select(term, -term, (terms[at] & 1u) == 1u);
}
results[thread] = total;`,
  );
}
