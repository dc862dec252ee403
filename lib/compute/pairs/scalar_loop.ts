import { repeat } from "../../base/repeat.ts";
import { emitJs } from "../../formula/emit_js.ts";
import type { Schedule } from "../../formula/schedule.ts";
import type { PairPass } from "./pair_pass.ts";

/** The inner loop of a pair pass as JavaScript, which can express any formula. */
export function scalarLoop({ rows, partners, takesLeast }: PairPass, plan: Schedule): string {
  const { statements, outputs } = emitJs(plan, {
    input: (index) => index < rows.width ? `own${index}` : `numbers[partner + ${index - rows.width} | 0]`,
    datum: (_, position) => `numbers[${position}]`,
    element: "0",
  });
  const gather = (i: number): string =>
    takesLeast ? `if (${outputs[i]} < total${i}) total${i} = ${outputs[i]};` : `total${i} += ${outputs[i]};`;
  return `(numbers, callees) => {
function accumulate(row, totals, from, to) {
${statements.once}
${repeat(rows.width, (i) => `const own${i} = numbers[row + ${i}];`)}
${repeat(outputs.length, (i) => `let total${i} = numbers[totals + ${i}];`)}
for (let partner = from; partner < to; partner += ${partners.width}) {
${statements.element}${statements.input}
${repeat(outputs.length, gather)}
}
${repeat(outputs.length, (i) => `numbers[totals + ${i}] = total${i};`)}
}
return (firstRow, secondRow, firstTotals, secondTotals, from, to) => {
accumulate(firstRow, firstTotals, from, to);
if (secondRow !== firstRow) accumulate(secondRow, secondTotals, from, to);
};
}`;
}
