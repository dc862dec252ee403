import { emitJs, type EmittedCode } from "../formula/emit_js.ts";
import type { Schedule } from "../formula/schedule.ts";
import type { Pass } from "./backend.ts";
import { type CurvedShape, eachNode, interpolatorCode, stagedCode, withBuffers } from "./curved_code.ts";
import type { Buffer } from "./job.ts";
import { repeat } from "./row_code.ts";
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

/** Statements for a chunk and for one row, after which `outputs` are its sums and then its derivatives by node. */
interface RowCode {
  /** Declarations outside the kernel. */
  readonly helpers: string;
  readonly once: string;
  readonly statements: string;
  readonly outputs: readonly string[];
}

type Bind = (buffer: Buffer) => string;

function flatRow({ stencil, dimension, positions }: Pass, { statements, outputs }: EmittedCode, bind: Bind): RowCode {
  const gather = repeat(
    stencil.width * dimension,
    (i) => `const x${i} = ${bind(positions)}[at${Math.floor(i / dimension)} + ${i % dimension} | 0];`,
  );
  return {
    helpers: "",
    once: statements.once,
    statements: `${gather}\n${statements.element}${statements.input}`,
    outputs,
  };
}

/** A function that adds one derivative at a point, by the position and tangents, to those by the nodes. */
function chainCode(shape: CurvedShape, which: number, sumCount: number, outputs: readonly string[]): string {
  const { width, dimension, frames } = shape;
  const firstSlope = sumCount + which * frames * dimension;
  const live = [...Array(frames * dimension).keys()].filter((input) => outputs[firstSlope + input] !== "0");
  const addition = (axis: number): string => {
    const terms = live.filter((input) => input % dimension === axis).map((input) =>
      `s${input} * n${Math.floor(input / dimension)}`
    );
    return terms.length > 0
      ? `totals[own + ${sumCount + which * width * dimension + axis} | 0] += ${terms.join(" + ")};`
      : "";
  };
  return `function chain${which}(shapes, at) {
${live.map((input) => `const s${input} = slopes[${firstSlope + input}];`).join("")}
${eachNode(shape, repeat(dimension, addition))} }`;
}

/** Sums the code for one point over a quadrature, chaining the derivatives through the shape functions. */
function curvedRow(pass: Pass, code: EmittedCode, hasCallees: boolean, bind: Bind): RowCode {
  const { stencil: { width, slots }, dimension, sums, derivatives, quadrature } = pass;
  const frames = quadrature!.rank + 1;
  const [weights, shapes] = [quadrature!.weights, quadrature!.shapes].map((table) => bind(sharedCopy(table)));
  const staged = stagedCode(code);
  const shape = { width, dimension, frames };
  const totalCount = sums.length + derivatives.length * width * dimension;
  const chain = (which: number): string => chainCode(shape, which, sums.length, code.outputs);
  const store = (output: string, i: number): string =>
    `${i < sums.length ? `totals[${i}] +=` : `slopes[${i}] =`} weight * ${output};`;
  const helpers = `${interpolatorCode(shape, !hasCallees)} ${staged.declaration}
const slopes = new Float64Array(${code.outputs.length}), totals = new Float64Array(${totalCount});
function startChunk(buffers, callees) { ${withBuffers(staged.once)} }
function startRow(buffers, row, callees) { ${withBuffers(staged.element)} }
function evaluate(buffers, row, point, callees) {
${withBuffers(`${staged.input} const weight = ${weights}[point];`)}
${code.outputs.map(store).join("\n")} }
${repeat(derivatives.length, chain)}
function integrate(buffers, row, callees) {
${withBuffers(`const shapes = ${shapes}; gather(${bind(slots)}, row * ${width}, ${bind(pass.positions)});`)}
startRow(buffers, row, callees);
totals.fill(0);
for (let point = 0, at = 0; point < ${quadrature!.weights.length}; point++, at += ${frames * width}) {
interpolate(shapes, at);
evaluate(buffers, row, point, callees);
${repeat(derivatives.length, (which) => `chain${which}(shapes, at);`)} } }`;
  const outputs = Array.from({ length: totalCount }, (_, i) => `totals[${i}]`);
  return { helpers, once: "startChunk(buffers, callees);", statements: "integrate(buffers, row, callees);", outputs };
}

/** Adds one derivative of a row to each of its destinations. That of a curved row is in `totals`, and takes a loop. */
function scatter(pass: Pass, which: number, outputs: readonly string[], bind: Bind): string {
  const { dimension, stencil, quadrature } = pass;
  const first = pass.sums.length + which * stencil.width * dimension;
  return pass.derivatives[which].destinations.map(({ vectors, offset, sign }) => {
    const gradients = bind(offset ? pass.gradients.subarray(offset * dimension) : pass.gradients);
    const addAt = (node: number | string, slopeOf: (axis: number) => string): string => {
      const additions = repeat(dimension, (axis) => {
        const slope = slopeOf(axis);
        return slope === "0" ? "" : `${gradients}[at + ${axis} | 0] ${sign > 0 ? "+=" : "-="} ${slope};`;
      }, " ");
      if (vectors === stencil.slots && !quadrature) return `{ const at = at${node}; ${additions} }`;
      return `{ const at = ${bind(vectors)}[first + ${node} | 0] * ${dimension} | 0;
if (at >= 0) { ${additions} } }`;
    };
    if (!quadrature) {
      return repeat(stencil.width, (node) => addAt(node, (axis) => outputs[first + node * dimension + axis]));
    }
    const additions = addAt("node", (axis) => `totals[${first + axis} + node * ${dimension}]`);
    return `for (let node = 0; node < ${stencil.width}; node++) ${additions}`;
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
    input: (index) => quadrature ? `inputs[${index}]` : `x${index}`,
    datum: (datum, i) => datum.perElement ? `${bind(stencil.column(datum))}[row]` : `${bind(uniforms)}[${i}]`,
    element: plan.callees.length > 0 ? `${bind(stencil.elements)}[row]` : "",
  });
  const row = quadrature ? curvedRow(pass, code, plan.callees.length > 0, bind) : flatRow(pass, code, bind);
  const places = repeat(
    quadrature ? 0 : stencil.width,
    (node) => `const at${node} = ${bind(stencil.slots)}[first + ${node} | 0] * ${dimension} | 0;`,
  );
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
${places}
${row.statements}
${accumulate.join("\n")}
${repeat(pass.derivatives.length, (which) => scatter(pass, which, row.outputs, bind))}
}
${repeat(sums.length, flush)}
}`;
  const source = `(() => { ${row.helpers}
return function kernel(buffers, from, to, chunk, callees) {
${withBuffers(body)}
}; })()`;
  return { source, buffers, uniforms, results };
}
