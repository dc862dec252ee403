/**
 * Pieces of the kernels for curved elements. Written out in one function, such a kernel takes V8 longer to optimise than
 * a small job lasts. So it is a few short functions, which pass their numbers in arrays of fixed size.
 */
import type { EmittedCode } from "../formula/emit_js.ts";
import type { Rate } from "../formula/schedule.ts";
import { repeat } from "./row_code.ts";

/** The nodes of an element, the coordinates of each, and the position and tangents that it has at a point. */
export interface CurvedShape {
  readonly width: number;
  readonly dimension: number;
  readonly frames: number;
}

/**
 * Declares `gather(slots, first, positions)`, which takes a row's nodes, and `interpolate(shapes, at)`, which writes a
 * point's position and tangents to `inputs`. Kernels share them, unless a user's function might run another meanwhile.
 */
export function interpolatorCode({ width, dimension, frames }: CurvedShape, isShared: boolean): string {
  const source = `(() => {
const nodes = new Float64Array(${width * dimension}), inputs = new Float64Array(${frames * dimension});
function gather(slots, first, positions) {
for (let node = 0; node < ${width}; node++) {
const at = slots[first + node] * ${dimension};
${repeat(dimension, (axis) => `nodes[node * ${dimension} + ${axis}] = positions[at + ${axis}];`)} } }
function interpolate(shapes, at) {
${repeat(frames * dimension, (i) => `let u${i} = 0;`)}
${
    eachNode(
      { width, dimension, frames },
      `${repeat(dimension, (axis) => `const x${axis} = nodes[own + ${axis} | 0];`)}
${repeat(frames * dimension, (i) => `u${i} += n${Math.floor(i / dimension)} * x${i % dimension};`)}`,
    )
  }
${repeat(frames * dimension, (i) => `inputs[${i}] = u${i};`)} }
return { gather, interpolate, inputs }; })()`;
  return `const { gather, interpolate, inputs } = ${isShared ? `compile(${JSON.stringify(source)})` : source};`;
}

/** A loop in which `n0`, `n1`, … are a node's shapes at the point `at`, and its coordinates start at `own`. */
export function eachNode({ width, dimension, frames }: CurvedShape, body: string): string {
  return `for (let shape = at, own = 0; own < ${
    width * dimension
  }; shape = shape + 1 | 0, own = own + ${dimension} | 0) {
${repeat(frames, (frame) => `const n${frame} = shapes[shape + ${frame * width} | 0];`)}
${body} }`;
}

/** A formula's steps in a function for each rate. Each keeps what the later ones use in an array, `held`. */
export function stagedCode(
  { statements, names, outputs }: EmittedCode,
): { declaration: string } & Record<Rate, string> {
  const wordsOf = (text: string): Set<string> => new Set(text.split(/\W+/));
  const [inElement, inInput] = [wordsOf(statements.element), wordsOf(`${statements.input} ${outputs}`)];
  const once = names.once.filter((name) => inElement.has(name) || inInput.has(name));
  const held = [...once, ...names.element.filter((name) => inInput.has(name))];
  const store = (own: readonly string[]): string =>
    held.map((name, i) => own.includes(name) ? `held[${i}] = ${name};` : "").join("");
  const load = (earlier: readonly string[]): string => earlier.map((name, i) => `const ${name} = held[${i}];`).join("");
  return {
    declaration: `const held = new Float64Array(${held.length});`,
    once: statements.once + store(names.once),
    element: load(once) + statements.element + store(names.element),
    input: load(held) + statements.input,
  };
}

/** Code that names some of a kernel's buffers as `b0`, `b1`, …, after declarations of those. */
export function withBuffers(code: string): string {
  const names = new Set(code.match(/\bb\d+\b/g));
  return [...names].map((name) => `const ${name} = buffers[${name.slice(1)}];\n`).join("") + code;
}
