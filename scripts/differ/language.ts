/** Random statements of the language proper: variables, arrays, control flow and definitions. */
import type { Dice } from "../dice.ts";
import { condition, expression, formatted, type Leaf, text } from "./expressions.ts";

/** Defines every name that the statements use. */
export const LANGUAGE_PRELUDE: readonly string[] = [
  'va := 1.5; vb := -2; vc := 0.25; sa := "one"; sb := "two"',
  "define ua real[3]; define ub real[3]; define ma real[3][3]; define mb real[3][3]; define na integer[4]",
  "ua := {1, 2, 3}; ub := {0.5, -1, 2}; ma := {{2, 1, 0}, {1, 3, 1}, {0, -1, 4}}; mb := ma",
  "function real fa(real pa, integer pb) { return pa + pb }",
  "procedure qa(real pa) { print pa }",
  "ca := { va += 1 }",
];

function globalValue(dice: Dice): Leaf {
  const index = (): number => dice.whole(1, 3);
  return () =>
    dice.oneOf(
      () => dice.word("va vb vc"),
      () => dice.word("va vb vc"),
      () => `${dice.word("ua ub na")}[${index()}]`,
      () => `${dice.word("ma mb")}[${index()}][${index()}]`,
      () => dice.pick(["(ua * ub)", "(ua dot_product ub)", "sizeof(ma)", "sizeof(sa)", "matrix_determinant(ma)"]),
    );
}

function assignment(dice: Dice, leaf: Leaf): string {
  const place = dice.word("va vb vc va vb vc ua[2] ub[1] ma[1][3] mb[2][2] na[3]");
  return dice.oneOf(
    () => `${place} ${dice.word(":= := += -=")} ${expression(dice, leaf)}`,
    () => `${place} ${dice.word("*= /=")} ${dice.real(0.5, 2)}`,
    () => `${dice.word("va vb vc")}${dice.word("++ --")}`,
  );
}

function arrayStatement(dice: Dice, leaf: Leaf): string {
  const [vector, matrix] = [(): string => dice.word("ua ub"), (): string => dice.word("ma mb")];
  return dice.oneOf(
    () => `${vector()} ${dice.word(":= += -=")} ${vector()}`,
    () => `${vector()} := ${vector()} ${dice.word("+ -")} ${dice.real(0, 2)} * ${vector()}`,
    () => `${dice.word("ua ub ma mb")} ${dice.word(":= += -= *= /=")} ${dice.real(0.5, 2)}`,
    () => `ua := ${dice.pick(["ma * ub", "ub * mb", "ub / 2", "-ub", "ma[2]", "2 * ub - ma[1]"])}`,
    () => `${vector()} := {${dice.several(3, 3, () => expression(dice, leaf, 1)).join(", ")}}`,
    () => `mb := ${dice.pick(["ma * ma", "ma + mb", "0.5 * ma", "ma - mb"])}`,
    () => `${matrix()}[${dice.whole(1, 3)}] := ${vector()}`,
    () => `matrix_multiply(ma, ${dice.pick(["ma, mb", "ua, ub"])})`,
    () => "if abs(matrix_determinant(ma)) > 0.1 then print matrix_inverse(ma, mb)",
    () => `print ${dice.word("ua ub ma mb na ma[2]")}`,
    () => `print ${dice.word("ua ub ma mb na mb[1]")}`,
  );
}

function printing(dice: Dice, leaf: Leaf): string {
  return dice.oneOf(
    () => `print ${expression(dice, leaf, 3)}`,
    () => `print ${expression(dice, leaf, 2)}`,
    () => `printf ${formatted(dice, leaf)}`,
    () => `print ${dice.word("va vb vc sa sb")}`,
    () => `${dice.word("sa sb")} := ${dice.oneOf(() => text(dice), () => `sprintf ${formatted(dice, leaf)}`)}`,
  );
}

function loop(dice: Dice, leaf: Leaf, depth: number): string {
  const [counter, turns] = [`k${depth}`, dice.whole(0, 4)];
  const inLoop: Leaf = () => dice.chance(0.5) ? counter : leaf();
  const jump = dice.chance(0.4) ? `if ${condition(dice, inLoop)} then ${dice.word("break continue")}; ` : "";
  const body = `${jump}${statement(dice, inLoop, depth - 1)}`;
  return dice.oneOf(
    () => `for (${counter} := 1; ${counter} <= ${turns}; ${counter}${dice.pick(["++", " += 1.5"])}) { ${body} }`,
    () => `{ ${counter} := 0; while ${counter} < ${turns} do { ${counter} += 1; ${body} } }`,
    () => `{ local ${counter}; ${counter} := 0; do { ${counter}++; ${body} } while ${counter} < ${turns} }`,
  );
}

function statement(dice: Dice, leaf: Leaf, depth: number): string {
  const inner = (): string => statement(dice, leaf, depth - 1);
  return dice.oneOf(
    () => assignment(dice, leaf),
    () => printing(dice, leaf),
    () => printing(dice, leaf),
    () => arrayStatement(dice, leaf),
    depth > 0 && (() => loop(dice, leaf, depth)),
    depth > 0 && (() => `if ${condition(dice, leaf)} then { ${inner()} }${dice.pick(["", ` else ${inner()}`])}`),
    depth > 0 && (() => `{ ${dice.several(1, 3, inner).join("; ")} }${dice.pick(["", " 2"])}`),
  );
}

function definition(dice: Dice, leaf: Leaf): string {
  const inside: Leaf = () => dice.chance(0.6) ? dice.word("pa la") : leaf();
  const start = `local la; la := ${expression(dice, () => "pa", 1)}`;
  const recursion = dice.chance(0.4) ? "if pb > 0 and pb < 5 then return la + fa(pa/2, pb - 1); " : "";
  return dice.oneOf(
    () => `function real fa(real pa, integer pb) { ${start}; ${recursion}return ${expression(dice, inside)} }`,
    () =>
      `procedure qa(real pa) { ${start}; if ${condition(dice, inside)} then return; ${statement(dice, inside, 1)} }`,
    () => `ca := { ${dice.several(1, 2, () => statement(dice, leaf, 1)).join("; ")} }`,
  );
}

/** One line. */
export function languageStatement(dice: Dice): string {
  const leaf = globalValue(dice);
  return dice.oneOf(
    () => statement(dice, leaf, 0),
    () => statement(dice, leaf, 1),
    () => statement(dice, leaf, 2),
    () => definition(dice, leaf),
    () =>
      dice.oneOf(
        () => `print fa(${expression(dice, leaf, 1)}, ${dice.whole(0, 4)})`,
        () => `qa(${expression(dice, leaf)})`,
        () => dice.pick(["ca", "ca 2", "exprint ca", 'print is_defined("va") + 2*is_defined("nowhere")']),
        () => `exec sprintf "vc := %g; print vc", ${expression(dice, leaf, 1)}`,
      ),
  );
}
