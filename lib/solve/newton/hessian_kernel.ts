/**
 * The generated loop that adds a formula's second derivatives to a matrix. A row has few unknowns beside its
 * coordinates, so it takes the Hessian times each unknown's vector. That costs less than the whole Hessian, and the
 * code stays small enough to be optimised.
 */
import { repeat } from "../../base/repeat.ts";
import type { CurvedHeap } from "../../compute/curved_heap.ts";
import type { DenseProgram } from "../../compute/dense_program.ts";
import { stagedCode, withBuffers } from "../../compute/staged_code.ts";
import { gradient } from "../../formula/derivative.ts";
import { emitJs, type EmittedCode } from "../../formula/emit_js.ts";
import { inputs, type Scalar } from "../../formula/graph.ts";
import { type Rate, type Schedule, schedule } from "../../formula/schedule.ts";
import { dot } from "../../formula/vector.ts";
import { BLOCK, STRIP, wholeStrips } from "../../linalg/ldl/workspace.ts";

/** The kind of row that a kernel is for. */
export interface RowShape {
  readonly width: number;
  readonly dimension: number;
  /** Only for a curved row. */
  readonly heap?: CurvedHeap;
}

/** The buffers of a kernel, in order. One follows for each datum: a value for each row, or one for all. */
export const KERNEL_ARRAYS = [
  "slots",
  "elements",
  "positions",
  // By slot: the first unknown, and where the unknowns' vectors start.
  "firstUnknown",
  "starts",
  "vectors",
  "rowStart",
  "columns",
  "values",
  "weights",
  "shapes",
  "tables",
] as const;

/** V8 optimises a function that is called often once, and one that runs long twice. */
const BATCH_ROWS = 16;

const SLOT_OF = `function slotOf(rowStart, columns, a, b) {
const row = a < b ? a : b, column = a < b ? b : a;
let low = rowStart[row], high = rowStart[row + 1] - 1;
while (high - low > 4) { const middle = low + high >> 1; if (columns[middle] < column) low = middle + 1; else high = middle; }
while (columns[low] < column) low++;
return low;
}`;

function inputCountOf({ width, dimension, heap }: RowShape): number {
  return (heap ? heap.quadrature.rank + 1 : width) * dimension;
}

/** The Hessian times a vector, which follows the formula's own inputs. Only what depends on that is of rate "input". */
export function scheduleProduct(potential: Scalar, shape: RowShape): Schedule {
  const count = inputCountOf(shape);
  const plan = schedule(gradient(dot(gradient(potential, count), inputs(count, count)), count));
  const rates = new Map<Scalar, Rate>();
  for (const step of plan.steps) {
    const isSeeded = step.op === "input" ? step.index >= count : step.args.some((arg) => rates.get(arg) === "input");
    rates.set(step, isSeeded ? "input" : plan.rates.get(step) === "once" ? "once" : "element");
  }
  return { ...plan, rates };
}

/** Under wraps one vertex can be two nodes, and then both (a, b) and (b, a) fall on the diagonal. */
function addition(a: string, b: string, areTwo: string, value: string): string {
  return `values[slotOf(rowStart, columns, ${a}, ${b})] += (${a} === ${b} && ${areTwo} ? 2 : 1) * (${value});`;
}

function flatRow({ width, dimension }: RowShape, { statements, outputs }: EmittedCode): string {
  const pairWith = (other: number): string => {
    const along = repeat(
      dimension,
      (i) => `${outputs[other * dimension + i]} * vectors[w * ${dimension} + ${i} | 0]`,
      " + ",
    );
    return `if (node >= ${other}) {
for (let w = starts[slot${other}], b = firstUnknown[slot${other}], end = node > ${other} ? starts[slot${other} + 1] : v + 1; w < end; w++, b++) {
${addition("a", "b", `node > ${other}`, along)} } }`;
  };
  return `${statements.element}
for (let node = 0; node < ${width}; node++) {
const slot = slots[first + node | 0];
for (let v = starts[slot], a = firstUnknown[slot]; v < starts[slot + 1]; v++, a++) {
${repeat(dimension, (i) => `const v${i} = vectors[v * ${dimension} + ${i} | 0];`)}
${repeat(width * dimension, (i) => `const s${i} = node === ${Math.floor(i / dimension)} ? v${i % dimension} : 0;`)}
${statements.input}
${repeat(width, pairWith)}
} }`;
}

function flatKernel(shape: RowShape, code: EmittedCode): string {
  const { width, dimension } = shape;
  const coordinate = (i: number): string =>
    `const x${i} = positions[slot${Math.floor(i / dimension)} * ${dimension} + ${i % dimension} | 0];`;
  const rows = `${code.statements.once}
for (let row = from; row < to; row++) {
const first = row * ${width} | 0;
${repeat(width, (node) => `const slot${node} = slots[first + ${node} | 0];`)}
${repeat(width * dimension, coordinate)}
${flatRow(shape, code)} }`;
  return `${SLOT_OF}
function addRows(buffers, from, to, callees) { ${withArrays(rows)} }
return function hessian(buffers, from, to, chunk, callees) {
for (; from < to; from += ${BATCH_ROWS}) addRows(buffers, from, Math.min(to, from + ${BATCH_ROWS}), callees); };`;
}

/**
 * In the workspace's heap, each unknown of a curved row has a row in two panels, with a few columns for each point: at
 * `seeds` the change that it makes to the `live` inputs, which the Hessian depends on, and at `images` minus the Hessian times
 * that. The dense kernels multiply the panels, and write the entries at `products`.
 */
interface Panels {
  readonly live: readonly number[];
  readonly columns: number;
  readonly images: number;
  readonly seeds: number;
  readonly products: number;
  readonly end: number;
}

function panelsFor({ width, dimension, quadrature, end: images }: CurvedHeap, { outputs }: EmittedCode): Panels {
  const live = outputs.flatMap((output, input) => output === "0" ? [] : [input]);
  const columns = quadrature.weights.length * live.length;
  const rows = wholeStrips(width * dimension);
  const [seeds, products] = [images + rows * columns, images + 2 * rows * columns];
  return { live, columns, images, seeds, products, end: products + rows * STRIP };
}

/** Lists a row's `unknowns`, with their `nodes` and `directions`, and returns how many there are. */
function listingCode({ width, dimension }: RowShape): string {
  return `let count = 0;
for (let node = 0; node < ${width}; node++) {
const slot = slots[row * ${width} + node];
for (let v = starts[slot], a = firstUnknown[slot]; v < starts[slot + 1]; v++, count++) {
unknowns[count] = a++; nodes[count] = node;
${repeat(dimension, (i) => `directions[count * ${dimension} + ${i}] = vectors[v * ${dimension} + ${i}];`)} } }
return count;`;
}

/** Fills both panels for `count` unknowns at one `point`. */
function fillingCode(
  shape: RowShape,
  { live, columns, images, seeds }: Panels,
  product: string,
  outputs: readonly string[],
): string {
  const { width, dimension } = shape;
  const seed = (i: number): string =>
    `const s${i} = shapes[at + ${Math.floor(i / dimension) * width} | 0] * v${i % dimension};`;
  const store = (input: number, i: number): string =>
    `heap[own + ${seeds + i * STRIP} | 0] = s${input}; heap[own + ${images + i * STRIP} | 0] = weight * ${
      outputs[input]
    };`;
  return `const weight = -weights[point];
for (let a = 0; a < count; a++) {
const at = point * ${inputCountOf(shape) / dimension * width} + nodes[a] | 0;
const own = (a >> 2) * ${columns * STRIP} + (a & 3) + point * ${live.length * STRIP} | 0;
${repeat(dimension, (i) => `const v${i} = directions[a * ${dimension} + ${i} | 0];`)}
${repeat(inputCountOf(shape), seed)}
${product}
${live.map(store).join("\n")} }`;
}

/** Multiplies the panels of `count` unknowns, a strip at a time, and adds the entries to the matrix. */
function addingCode({ columns, images, seeds, products }: Panels): string {
  return `for (let first = 0; first < count; first += ${STRIP}) {
const strips = count + 3 - first >> 2, strip = first * ${columns};
heap.fill(0, ${products}, ${products} + strips * ${BLOCK});
updateStrip(${products}, ${BLOCK}, ${products}, ${images} + strip, ${seeds} + strip, strips, ${columns}, ${
    columns * STRIP
  });
for (let b = first; b < count && b < first + ${STRIP}; b++) {
for (let a = b; a < count; a++) {
const entry = heap[${products} + (a - first >> 2) * ${BLOCK} + (b & 3) * ${STRIP} + (a & 3)];
${addition("unknowns[a]", "unknowns[b]", "a !== b", "entry")} } } }`;
}

function curvedKernel(shape: RowShape, heap: CurvedHeap, code: EmittedCode): DenseProgram {
  const { width, dimension } = shape;
  const most = width * dimension;
  const staged = stagedCode(code);
  const panels = panelsFor(heap, code);
  const addRow = `const count = listUnknowns(buffers, row);
${heap.interpolate("slots", "positions")}
for (let point = 0; point < weights.length; point++) {
startPoint(buffers, row, point, callees);
fill(buffers, row, point, count, callees); }
addEntries(buffers, count);`;
  const statements = `${SLOT_OF} ${staged.declaration}
const unknowns = new Int32Array(${most}), nodes = new Int32Array(${most});
const directions = new Float64Array(${most * dimension});
function listUnknowns(buffers, row) { ${withArrays(listingCode(shape))} }
function startPoint(buffers, row, point, callees) { ${withArrays(staged.element)} }
function fill(buffers, row, point, count, callees) { ${
    withArrays(fillingCode(shape, panels, staged.input, code.outputs))
  } }
function addEntries(buffers, count) { ${withArrays(addingCode(panels))} }
function addRow(buffers, row, callees) { ${withArrays(addRow)} }
return function hessian(buffers, from, to, chunk, callees) { ${withArrays(`heap.set(tables); ${staged.once}`)}
for (let row = from; row < to; row++) addRow(buffers, row, callees); };`;
  return { statements, heapLength: panels.end };
}

/** Code after declarations of the buffers that it names. */
function withArrays(code: string): string {
  const named = KERNEL_ARRAYS.map((name, i) => new RegExp(`\\b${name}\\b`).test(code) ? `const ${name} = b${i};` : "");
  return withBuffers(named.join("") + code);
}

/** The source of a kernel for a product that is not always 0. */
export function hessianKernel(plan: Schedule, shape: RowShape): string | DenseProgram {
  const size = inputCountOf(shape);
  const code = emitJs(plan, {
    input: (index) => index >= size ? `s${index - size}` : shape.heap?.input(index) ?? `x${index}`,
    datum: (datum, i) => `b${KERNEL_ARRAYS.length + i}[${datum.perElement ? "row" : 0}]`,
    element: "elements[row]",
  });
  return shape.heap ? curvedKernel(shape, shape.heap, code) : `(() => { ${flatKernel(shape, code)} })()`;
}
