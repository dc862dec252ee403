import { repeat } from "../lib/base/repeat.ts";
import { NO_LEAST, type PairPass, type Reach } from "../lib/compute/pairs/pair_pass.ts";
import type { Schedule } from "../lib/formula/schedule.ts";
import { computeShader, emitWgsl, literal } from "./emit_wgsl.ts";
import { type Precision, WORKGROUP_SIZE } from "./protocol.ts";

/** Every device has 16 KiB for a workgroup, and an entry takes 8 bytes in either precision. */
export const WIDEST_PARTNER = 16384 / 8 / WORKGROUP_SIZE;

const MEETS: Record<Reach, string> = {
  all: "true",
  others: "partner != thread",
  later: "partner > thread",
  earlier: "partner < thread",
};

/**
 * The shader in which each thread totals one row over the partners `from` to `to`. A workgroup loads a tile of partners
 * together, and then each of its threads meets them all. Its buffers are the rows, the partners, the formula's data and
 * the totals. In f32 an entry of a table is two floats that add up to it, so that differences keep their digits.
 */
export function pairShader(pass: PairPass, plan: Schedule, precision: Precision, from: number, to: number): string {
  const { rows, partners, takesLeast } = pass;
  const entry = precision === "f64" ? "f64" : "vec2<f32>";
  const { fixed, varying, outputs } = emitWgsl(plan, {
    input: (index) => precision === "f64" ? `x${index}` : `x${index}.x`,
    difference: precision === "f64" ? undefined : (i, j) => `((x${i}.x - x${j}.x) + (x${i}.y - x${j}.y))`,
    datum: (datum) => `numbers[${plan.data.indexOf(datum)}]`,
  });
  const nothing = literal(takesLeast ? NO_LEAST : 0);
  const gather = (total: string, term: string): string =>
    takesLeast ? `${total} = min(${total}, ${term});` : `${total} += ${term};`;
  const stored = (i: number): string => `totals[row * ${outputs.length}u + ${i}u]`;
  const body = `let row = min(thread, ${rows.count - 1}u);
let lane = thread % ${WORKGROUP_SIZE}u;
${repeat(rows.width, (i) => `let x${i} = rows[row * ${rows.width}u + ${i}u];`)}
${repeat(outputs.length, (i) => `var total${i} = ${from === 0 ? nothing : stored(i)};`)}
${fixed}
for (var first = ${from}u; first < ${to}u; first += ${WORKGROUP_SIZE}u) {
let loaded = min(first + lane, ${to - 1}u) * ${partners.width}u;
${repeat(partners.width, (i) => `tile[lane * ${partners.width}u + ${i}u] = partners[loaded + ${i}u];`)}
workgroupBarrier();
${repeat(outputs.length, (i) => `var part${i} = ${nothing};`)}
for (var partner = first; partner < min(first + ${WORKGROUP_SIZE}u, ${to}u); partner++) {
if ${MEETS[pass.reach]} {
${repeat(partners.width, (i) => `let x${rows.width + i} = tile[(partner - first) * ${partners.width}u + ${i}u];`)}
${varying}
${repeat(outputs.length, (i) => gather(`part${i}`, outputs[i]))}
}
}
${repeat(outputs.length, (i) => gather(`total${i}`, `part${i}`))}
workgroupBarrier();
}
if thread == row {
${repeat(outputs.length, (i) => `${stored(i)} = total${i};`)}
}`;
  const tile = `var<workgroup> tile: array<${entry}, ${WORKGROUP_SIZE * partners.width}>;`;
  return computeShader(
    precision,
    [
      ["rows", entry, "read"],
      ["partners", entry, "read"],
      ["numbers", "real", "read"],
      ["totals", "real", "read_write"],
    ],
    body,
    tile,
  );
}
