/**
 * Written out in one function, a large kernel takes V8 longer to optimise than a small job lasts. These help to write it
 * as a few short functions.
 */
import type { EmittedCode } from "../formula/emit_js.ts";
import type { Rate } from "../formula/schedule.ts";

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
