import { repeat } from "../base/repeat.ts";
import { emitJs, type EmittedCode } from "../formula/emit_js.ts";
import type { Schedule } from "../formula/schedule.ts";
import type { Destination, Pass } from "./backend.ts";
import { CurvedHeap } from "./curved_heap.ts";
import type { DenseProgram } from "./dense_program.ts";
import { inputCount } from "./pass_schedule.ts";
import { stagedCode, withBuffers } from "./staged_code.ts";
import { sharedCopy } from "../base/shared_arrays.ts";
import { BLOCK_ROWS, type Buffer, type PassBuffers } from "./pass_buffers.ts";

/** Statements for a chunk and for one row, after which `outputs` are its sums. */
interface RowCode {
  /** Declarations outside the kernel. */
  readonly helpers: string;
  readonly once: string;
  readonly statements: string;
  readonly outputs: readonly string[];
}

/** Names a buffer in the code. */
type Bind = (buffer: Buffer | Destination) => string;

/** Adds one derivative by one node to each of its destinations. */
function scatter(
  pass: Pass,
  which: number,
  node: number | "node",
  slopeOf: (axis: number) => string,
  bind: Bind,
): string {
  const { dimension, stencil } = pass;
  return pass.derivatives[which].destinations.map((destination) => {
    const { vectors, sign } = destination;
    const gradients = bind(destination);
    const additions = repeat(dimension, (axis) => {
      const slope = slopeOf(axis);
      return slope === "0" ? "" : `${gradients}[at + ${axis} | 0] ${sign > 0 ? "+=" : "-="} ${slope};`;
    }, " ");
    if (vectors === stencil.slots && node !== "node") return `{ const at = at${node}; ${additions} }`;
    return `{ const at = ${bind(vectors)}[first + ${node} | 0] * ${dimension} | 0;
if (at >= 0) { ${additions} } }`;
  }).join("\n");
}

function flatRow(pass: Pass, { statements, outputs }: EmittedCode, bind: Bind): RowCode {
  const { stencil: { slots, width }, dimension, positions, sums, derivatives } = pass;
  const gather = (node: number): string =>
    `const at${node} = ${bind(slots)}[first + ${node} | 0] * ${dimension} | 0;\n` +
    repeat(dimension, (axis) => `const x${node * dimension + axis} = ${bind(positions)}[at${node} + ${axis} | 0];`);
  const scatterAll = (which: number): string =>
    repeat(width, (node) => {
      const first = sums.length + (which * width + node) * dimension;
      return scatter(pass, which, node, (axis) => outputs[first + axis], bind);
    });
  const row = `${repeat(width, gather)}\n${statements.element}${statements.input}${
    repeat(derivatives.length, scatterAll)
  }`;
  return { helpers: "", once: statements.once, statements: row, outputs };
}

/** Sums the code for one point over a quadrature, chaining the derivatives through the shape functions. */
function curvedRow(pass: Pass, code: EmittedCode, heap: CurvedHeap, bind: Bind): RowCode {
  const { stencil: { width, slots }, sums, derivatives, positions } = pass;
  const { weights } = heap.quadrature;
  const staged = stagedCode(code);
  const size = inputCount(pass);
  const store = (output: string, i: number): string => {
    if (i < sums.length) return `sums[${i}] += weight * ${output};`;
    const slope = heap.slope(Math.floor((i - sums.length) / size), (i - sums.length) % size);
    return output === "0" ? "" : `${slope} = weight * ${output};`;
  };
  const scatterAll = (which: number): string =>
    `${heap.chain(which)}
for (let node = 0; node < ${width}; node++) { ${
      scatter(pass, which, "node", (axis) => heap.total(which, axis), bind)
    } }`;
  const integrate = `const first = row * ${width};
${heap.interpolate(bind(slots), bind(positions))}
startRow(buffers, row, callees);
${repeat(sums.length, (i) => `sums[${i}] = 0;`)}
for (let point = 0; point < ${weights.length}; point++) evaluate(buffers, row, point, callees);
${repeat(derivatives.length, scatterAll)}`;
  const helpers = `${staged.declaration} const sums = new Float64Array(${sums.length});
function startChunk(buffers, callees) { ${withBuffers(`heap.set(${bind(heap.tables())}); ${staged.once}`)} }
function startRow(buffers, row, callees) { ${withBuffers(staged.element)} }
function evaluate(buffers, row, point, callees) {
${withBuffers(`${staged.input} const weight = ${bind(sharedCopy(weights))}[point];`)}
${code.outputs.map(store).join("\n")} }
function integrate(buffers, row, callees) { ${withBuffers(integrate)} }`;
  const outputs = sums.map((_, i) => `sums[${i}]`);
  return { helpers, once: "startChunk(buffers, callees);", statements: "integrate(buffers, row, callees);", outputs };
}

/** A pass as the source of a `Kernel`. It gives the buffers their places. */
export function kernelSource(pass: Pass, plan: Schedule, buffers: PassBuffers): string | DenseProgram {
  const { stencil, quadrature, dimension, sums } = pass;
  const { uniforms, results } = buffers;
  const bind: Bind = (buffer) => `b${buffers.placeOf("vectors" in buffer ? buffers.targetOf(buffer) : buffer)}`;
  const heap = quadrature && new CurvedHeap(quadrature, stencil.width, dimension, pass.derivatives.length);
  const code = emitJs(plan, {
    input: (index) => heap?.input(index) ?? `x${index}`,
    datum: (datum, i) => datum.perElement ? `${bind(stencil.column(datum))}[row]` : `${bind(uniforms)}[${i}]`,
    element: plan.callees.length > 0 ? `${bind(stencil.elements)}[row]` : "",
  });
  const row = heap ? curvedRow(pass, code, heap, bind) : flatRow(pass, code, bind);
  const flush = (i: number): string => `${bind(results[i])}[group${i}] += sum${i};`;
  const accumulate = sums.map(({ absolute, groups }, i) => {
    const addition = `sum${i} += ${absolute ? `Math.abs(${row.outputs[i]})` : row.outputs[i]};`;
    if (!groups) return addition;
    // A run of rows in one group is added up in a register.
    const ofRow = bind(groups.ofRow);
    return `if (${ofRow}[row] !== group${i}) { ${flush(i)} sum${i} = 0; group${i} = ${ofRow}[row]; }\n${addition}`;
  });
  const body = `${row.once}
for (let start = from; start < to; start += ${BLOCK_ROWS}) {
${
    repeat(sums.length, (i) =>
      `let sum${i} = 0, group${i} = ${sums[i].groups ? `${bind(sums[i].groups.ofRow)}[start]` : "chunk"};`)
  }
for (let row = start, end = Math.min(to, start + ${BLOCK_ROWS}); row < end; row++) {
const first = row * ${stencil.width} | 0;
${row.statements}
${accumulate.join("\n")}
}
${repeat(sums.length, flush)}
}`;
  const kernel = `function kernel(buffers, from, to, chunk, callees) {\n${withBuffers(body)}\n}`;
  return heap ? { statements: `${row.helpers}\nreturn ${kernel};`, heapLength: heap.end } : kernel;
}
