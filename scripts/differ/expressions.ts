/** Random numbers, strings and formats, which need no surface. */
import type { Dice } from "../dice.ts";

/** Makes a value that only the caller knows of: a variable, an argument or an attribute. */
export type Leaf = () => string;

const ANY_ARGUMENT = "sin cos atan tanh asinh abs sqr floor ceil";

export function literal(dice: Dice): string {
  return dice.oneOf(
    () => `${dice.whole(0, 9)}`,
    () => `${dice.whole(1, 300)}`,
    () => `${dice.real(0, 5)}`,
    () => `${dice.real(0, 5)}`,
    () => dice.word("pi .5 2. 1e2 2.5e-2 1.5E+1 0x1f 101b red lightblue 007"),
  );
}

/** A call whose arguments are within the function's domain. */
function call(dice: Dice, inner: Leaf): string {
  return dice.oneOf(
    () => `${dice.word(ANY_ARGUMENT)}(${inner()})`,
    () => `${dice.word("sqrt log")}(0.5 + abs(${inner()}))`,
    () => `${dice.word("asin acos atanh tan exp sinh cosh ellipticK ellipticE")}(0.9*sin(${inner()}))`,
    () => `acosh(1.5 + sqr(${inner()}))`,
    () => `${dice.word("minimum maximum")}(${inner()}, ${inner()})`,
    () => `atan2(${inner()}, 0.37 + (${inner()}))`,
    () => `pow(0.5 + abs(${inner()}), ${dice.real(-2, 2)})`,
    () => `${dice.word("incompleteEllipticF incompleteEllipticE")}(sin(${inner()}), ${dice.real(0, 0.9)})`,
  );
}

/** Operators follow each other without parentheses, so that their precedence is tested. */
export function expression(dice: Dice, leaf: Leaf, depth: number = 2): string {
  if (depth === 0) return dice.chance(0.6) ? leaf() : literal(dice);
  const inner = (): string => expression(dice, leaf, dice.whole(0, depth - 1));
  return dice.oneOf(
    () => `${inner()} ${dice.word("+ - *")} ${inner()}`,
    () => `${inner()}${dice.word("+ * +")}${inner()}`,
    () => `${inner()} ${dice.word("/ % mod imod idiv")} ${dice.real(1, 7)}`,
    () => `(${inner()})${dice.word("^ **")}${dice.whole(1, 3)}`,
    () => `${inner()} ${dice.word("< > <= >= == != and or && ||")} ${inner()}`,
    () => `(${dice.word("- ! not")} ${inner()})`,
    () => `(${inner()} ? ${inner()} : ${inner()})`,
    () => `(${inner()})`,
    () => call(dice, inner),
    () => call(dice, inner),
  );
}

export function condition(dice: Dice, leaf: Leaf): string {
  return `${expression(dice, leaf, 1)} ${dice.word("< > <= >=")} ${dice.real(-0.5, 3)}`;
}

export function text(dice: Dice): string {
  return `"${dice.several(0, 3, () => dice.word(String.raw`film a_b 12 \t \"q\" \\x /*c*/ ; {`)).join(" ")}"`;
}

function conversion(dice: Dice, letters: string): string {
  const flags = dice.chance(0.4) ? dice.word("- + 0 # +0 -+") : "";
  const width = dice.chance(0.5) ? dice.whole(1, 14) : "";
  return `%${flags}${width}${dice.chance(0.5) ? `.${dice.whole(0, 9)}` : ""}${dice.word(letters)}`;
}

/** The arguments of `printf` or `sprintf`. */
export function formatted(dice: Dice, leaf: Leaf): string {
  const values: string[] = [];
  const field = (format: string, value: string): string => (values.push(value), format);
  const fields = dice.several(1, 3, () =>
    dice.oneOf(
      () => field(conversion(dice, "f g e g f E G"), expression(dice, leaf)),
      () => field(conversion(dice, "f g e"), expression(dice, leaf, 1)),
      () => field(conversion(dice, "d d d x X o u"), `${dice.real(0, 5000)}`),
      () => field(conversion(dice, "d"), `${dice.real(-50, 50)}`),
      () => field(`%${dice.word("s 8s -8s .2s")}`, text(dice)),
      () => dice.word("%% [ = sum:"),
    ));
  return [String.raw`"${fields.join(" ")}\n"`, ...values].join(", ");
}
