import { emitJs } from "../formula/emit_js.ts";
import type { Schedule } from "../formula/schedule.ts";
import type { Pass } from "./backend.ts";
import type { Buffer } from "./job.ts";
import { inputCount } from "./pass_schedule.ts";
import { chainedOutputs, interpolatedInput, repeat } from "./row_code.ts";
import { sharedCopy } from "../base/shared_arrays.ts";

/** A pass as the source of a `Kernel`, with the arrays that it is called with. */
export interface KernelSource {
  readonly source: string;
  readonly buffers: readonly Buffer[];
  /** An entry for each of the schedule's data; those that all elements share are to be filled before a run. */
  readonly uniforms: Float64Array;
  /** For each sum, a total for each group or chunk. */
  readonly results: readonly Float64Array[];
}

/**
 * Sums are stored after this many rows. V8 optimises a long loop while it runs, and gives up on reaching code after it
 * that has never run; this way there is none.
 */
const BLOCK_ROWS = 64;

/** Statements for one row, after which `outputs` are its sums and then its derivatives by each node coordinate. */
interface RowCode {
  readonly statements: string;
  readonly outputs: readonly string[];
}

/** Wraps the code for one point in a loop over a quadrature, chaining the derivatives through the shape functions. */
function integrated(pass: Pass, point: RowCode, weights: string, shapes: string): RowCode {
  const { width } = pass.stencil;
  const frames = pass.quadrature!.rank + 1;
  const increments = chainedOutputs(pass, point.outputs);
  const statements = `${repeat(increments.length, (i) => `let a${i} = 0;`)}
for (let point = 0; point < ${weights}.length; point++) {
const weight = ${weights}[point];
${repeat(frames * width, (i) => `const n${i} = ${shapes}[point * ${frames * width} + ${i}];`)}
${repeat(inputCount(pass), (input) => `const u${input} = ${interpolatedInput(pass, input, (i) => `x${i}`)};`)}
${point.statements}
${repeat(increments.length, (i) => `a${i} += weight * (${increments[i]});`)}
}`;
  return { statements, outputs: increments.map((_, i) => `a${i}`) };
}

/** Adds one derivative of a row to each of its destinations. */
function scatter(pass: Pass, which: number, outputs: readonly string[], bind: (buffer: Buffer) => string): string {
  const { dimension, stencil } = pass;
  const first = pass.sums.length + which * stencil.width * dimension;
  return pass.derivatives[which].destinations.map(({ vectors, offset, sign }) => {
    const gradients = bind(offset ? pass.gradients.subarray(offset * dimension) : pass.gradients);
    return repeat(stencil.width, (node) => {
      const additions = repeat(dimension, (axis) => {
        const slope = outputs[first + node * dimension + axis];
        return slope === "0" ? "" : `${gradients}[at + ${axis} | 0] ${sign > 0 ? "+=" : "-="} ${slope};`;
      }, " ");
      if (vectors === stencil.slots) return `{ const at = at${node}; ${additions} }`;
      return `{ const at = ${bind(vectors)}[first + ${node} | 0] * ${dimension} | 0;
if (at >= 0) { ${additions} } }`;
    });
  }).join("\n");
}

export function kernelSource(pass: Pass, plan: Schedule): KernelSource {
  const { stencil, quadrature, dimension, sums } = pass;
  const buffers: Buffer[] = [];
  const bind = (buffer: Buffer): string => {
    if (!buffers.includes(buffer)) buffers.push(buffer);
    return `b${buffers.indexOf(buffer)}`;
  };
  const uniforms = stencil.arena.doubles(plan.data.length);
  const results = sums.map(({ groups }) => stencil.arena.doubles(groups?.count ?? stencil.chunkCount));
  const code = emitJs(plan, {
    input: (index) => `${quadrature ? "u" : "x"}${index}`,
    datum: (datum, i) => datum.perElement ? `${bind(stencil.column(datum))}[row]` : `${bind(uniforms)}[${i}]`,
    element: plan.callees.length > 0 ? `${bind(stencil.elements)}[row]` : "",
  });
  let row: RowCode = { statements: code.statements.input, outputs: code.outputs };
  if (quadrature) {
    row = integrated(pass, row, bind(sharedCopy(quadrature.weights)), bind(sharedCopy(quadrature.shapes)));
  }

  const gather = repeat(
    stencil.width,
    (node) =>
      `const at${node} = ${bind(stencil.slots)}[first + ${node} | 0] * ${dimension} | 0;\n` +
      repeat(dimension, (axis) =>
        `const x${node * dimension + axis} = ${bind(pass.positions)}[at${node} + ${axis} | 0];`),
  );
  const flush = (i: number): string => `${bind(results[i])}[group${i}] += sum${i};`;
  const accumulate = sums.map(({ absolute, groups }, i) => {
    const addition = `sum${i} += ${absolute ? `Math.abs(${row.outputs[i]})` : row.outputs[i]};`;
    if (!groups) return addition;
    // A run of rows in one group is added up in a register.
    const ofRow = bind(groups.ofRow);
    return `if (${ofRow}[row] !== group${i}) { ${flush(i)} sum${i} = 0; group${i} = ${ofRow}[row]; }\n${addition}`;
  });
  const body = `${code.statements.once}
for (let start = from; start < to; start += ${BLOCK_ROWS}) {
${
    repeat(sums.length, (i) =>
      `let sum${i} = 0, group${i} = ${sums[i].groups ? `${bind(sums[i].groups.ofRow)}[start]` : "chunk"};`)
  }
for (let row = start, end = Math.min(to, start + ${BLOCK_ROWS}); row < end; row++) {
const first = row * ${stencil.width} | 0;
${gather}
${code.statements.element}${row.statements}
${accumulate.join("\n")}
${repeat(pass.derivatives.length, (which) => scatter(pass, which, row.outputs, bind))}
}
${repeat(sums.length, flush)}
}`;
  const source = `function kernel(buffers, from, to, chunk, callees) {
${repeat(buffers.length, (i) => `const b${i} = buffers[${i}];`)}
${body}
}`;
  return { source, buffers, uniforms, results };
}
