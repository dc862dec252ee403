/** WebAssembly instructions as typed expressions and statements. Addresses and offsets count bytes. */
import { type Bytes, double, signed, unsigned } from "./binary.ts";

export type ValueType = "i32" | "f64" | "f64x2";

/** Code that leaves one value on the stack. Using it twice evaluates it twice. */
export interface Expression<Type extends ValueType> {
  readonly type: Type;
  readonly code: Bytes;
}

/** Code that leaves nothing on the stack. */
export interface Statement {
  readonly type: "statement";
  readonly code: Bytes;
}

type Integer = Expression<"i32">;
type Unary<Operand extends ValueType, Result extends ValueType> = (operand: Expression<Operand>) => Expression<Result>;
type Binary<Operand extends ValueType, Result extends ValueType> = (
  left: Expression<Operand>,
  right: Expression<Operand>,
) => Expression<Result>;
type Load<Type extends ValueType> = (address: Integer, offset?: number) => Expression<Type>;
type Store<Type extends ValueType> = (address: Integer, value: Expression<Type>, offset?: number) => Statement;

const END = 0x0b;
const NO_RESULT = 0x40;
const UNALIGNED = 0;

/** A parameter or local variable. */
export class Local<Type extends ValueType> implements Expression<Type> {
  readonly code: Bytes;

  constructor(readonly type: Type, private readonly index: number) {
    this.code = [0x20, ...unsigned(index)];
  }

  set(value: Expression<Type>): Statement {
    return statement(value.code, [0x21], unsigned(this.index));
  }
}

function statement(...parts: Bytes[]): Statement {
  return { type: "statement", code: ([] as number[]).concat(...parts) };
}

function simd(opcode: number): Bytes {
  return [0xfd, ...unsigned(opcode)];
}

function unary<Operand extends ValueType, Result extends ValueType>(
  type: Result,
  opcode: Bytes,
): Unary<Operand, Result> {
  return (operand) => ({ type, code: operand.code.concat(opcode) });
}

function binary<Operand extends ValueType, Result extends ValueType>(
  type: Result,
  opcode: Bytes,
): Binary<Operand, Result> {
  return (left, right) => ({ type, code: left.code.concat(right.code, opcode) });
}

function load<Type extends ValueType>(type: Type, opcode: Bytes): Load<Type> {
  return (address, offset = 0) => ({ type, code: address.code.concat(opcode, UNALIGNED, unsigned(offset)) });
}

function store<Type extends ValueType>(opcode: Bytes): Store<Type> {
  return (address, value, offset = 0) => statement(address.code, value.code, opcode, [UNALIGNED], unsigned(offset));
}

/** 32-bit integers. Comparisons are unsigned, so they suit addresses. */
export const i32 = {
  constant: (value: number): Integer => ({ type: "i32", code: [0x41, ...signed(value)] }),
  load: load("i32", [0x28]),
  store: store<"i32">([0x36]),
  not: unary<"i32", "i32">("i32", [0x45]),
  select: (condition: Integer, then: Integer, otherwise: Integer): Integer => ({
    type: "i32",
    code: then.code.concat(otherwise.code, condition.code, 0x1b),
  }),
  equal: binary<"i32", "i32">("i32", [0x46]),
  less: binary<"i32", "i32">("i32", [0x49]),
  add: binary<"i32", "i32">("i32", [0x6a]),
  subtract: binary<"i32", "i32">("i32", [0x6b]),
  multiply: binary<"i32", "i32">("i32", [0x6c]),
  scaled: (value: Integer, factor: number): Integer => i32.multiply(value, i32.constant(factor)),
};

/** Doubles. */
export const f64 = {
  constant: (value: number): Expression<"f64"> => ({ type: "f64", code: [0x44, ...double(value)] }),
  load: load("f64", [0x2b]),
  store: store<"f64">([0x39]),
  add: binary<"f64", "f64">("f64", [0xa0]),
  subtract: binary<"f64", "f64">("f64", [0xa1]),
  multiply: binary<"f64", "f64">("f64", [0xa2]),
  divide: binary<"f64", "f64">("f64", [0xa3]),
};

type Pair = Expression<"f64x2">;

/** Pairs of doubles. Comparisons give a mask for `select`. */
export const f64x2 = {
  constant: (value: number): Pair => ({ type: "f64x2", code: simd(0x0c).concat(double(value), double(value)) }),
  load: load("f64x2", simd(0x00)),
  /** Loads one double into both lanes. */
  loadSplat: load("f64x2", simd(0x0a)),
  store: store<"f64x2">(simd(0x0b)),
  splat: unary<"f64", "f64x2">("f64x2", simd(0x14)),
  lane: (pair: Pair, lane: 0 | 1): Expression<"f64"> => ({ type: "f64", code: pair.code.concat(simd(0x21), lane) }),
  /** The same pair with one lane replaced. */
  withLane: (pair: Pair, lane: 0 | 1, value: Expression<"f64">): Pair => ({
    type: "f64x2",
    code: pair.code.concat(value.code, simd(0x22), lane),
  }),
  /** Two of the four lanes of two pairs. */
  shuffle: (left: Pair, right: Pair, lanes: readonly [number, number]): Pair => ({
    type: "f64x2",
    code: left.code.concat(
      right.code,
      simd(0x0d),
      lanes.flatMap((lane) => [0, 1, 2, 3, 4, 5, 6, 7].map((i) => 8 * lane + i)),
    ),
  }),
  equal: binary<"f64x2", "f64x2">("f64x2", simd(0x47)),
  less: binary<"f64x2", "f64x2">("f64x2", simd(0x49)),
  select: (mask: Pair, whereSet: Pair, elsewhere: Pair): Pair => ({
    type: "f64x2",
    code: whereSet.code.concat(elsewhere.code, mask.code, simd(0x52)),
  }),
  /** The left, with zeros where the right, a mask, is set. */
  clear: binary<"f64x2", "f64x2">("f64x2", simd(0x4f)),
  abs: unary<"f64x2", "f64x2">("f64x2", simd(0xec)),
  negate: unary<"f64x2", "f64x2">("f64x2", simd(0xed)),
  sqrt: unary<"f64x2", "f64x2">("f64x2", simd(0xef)),
  add: binary<"f64x2", "f64x2">("f64x2", simd(0xf0)),
  subtract: binary<"f64x2", "f64x2">("f64x2", simd(0xf1)),
  multiply: binary<"f64x2", "f64x2">("f64x2", simd(0xf2)),
  divide: binary<"f64x2", "f64x2">("f64x2", simd(0xf3)),
  /** The larger in each lane; `left` where either is not a number. */
  max: binary<"f64x2", "f64x2">("f64x2", simd(0xf7)),
  /** left × right + addend, rounded once where the processor can fuse the two. */
  multiplyAdd: (left: Pair, right: Pair, addend: Pair): Pair => ({
    type: "f64x2",
    code: left.code.concat(right.code, addend.code, simd(0x107)),
  }),
};

/** Statements in order. */
export function sequence(statements: readonly Statement[]): Statement {
  return statement(...statements.map((each) => each.code));
}

/** Runs `body` if `condition` is not zero. */
export function when(condition: Integer, body: readonly Statement[]): Statement {
  return statement(condition.code, [0x04, NO_RESULT], sequence(body).code, [END]);
}

/** Runs `body` for as long as `condition` is not zero. */
export function repeatWhile(condition: Integer, body: readonly Statement[]): Statement {
  const branchToTop = [0x0d, 0];
  return when(condition, [statement([0x03, NO_RESULT], sequence(body).code, condition.code, branchToTop, [END])]);
}

/** Adds to an integer variable. */
export function advance(variable: Local<"i32">, step: Integer | number): Statement {
  return variable.set(i32.add(variable, typeof step === "number" ? i32.constant(step) : step));
}
