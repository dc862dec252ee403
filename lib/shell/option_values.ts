/** Readers of the values of options. Each is given the option's name, for its errors. */
import { LamellaError } from "../base/errors.ts";
import type { Shard, SweepAxis } from "../library/sweep/grid.ts";

export function numberValue(option: string, text: string): number {
  if (text.trim() !== "" && Number.isFinite(Number(text))) return Number(text);
  throw new LamellaError(`${option} needs a number, not "${text}".`);
}

export function secondsValue(option: string, text: string): number {
  if (Number(text) > 0 && Number(text) < Infinity) return Number(text);
  throw new LamellaError(`${option} needs a number of seconds above 0, not "${text}".`);
}

function namedValue(option: string, text: string, form: string): [name: string, value: string] {
  const match = /^\s*([a-z_]\w*)\s*=(.*)$/is.exec(text);
  if (match) return [match[1], match[2]];
  throw new LamellaError(`${option} needs ${form}, not "${text}".`);
}

/** `name=value` */
export function parameterValue(option: string, text: string): Record<string, number> {
  const [name, value] = namedValue(option, text, "NAME=VALUE");
  return { [name.toLowerCase()]: numberValue(`${option} ${name}`, value) };
}

/** `name=from:to:count` or `name=first,second,...` */
export function axisValue(option: string, text: string): [name: string, axis: SweepAxis] {
  const form = "NAME=FROM:TO:COUNT or NAME=A,B,C";
  const [name, values] = namedValue(option, text, form);
  const numbers = (separator: string): number[] =>
    values.split(separator).map((each) => numberValue(`${option} ${name}`, each));
  if (!values.includes(":")) return [name, numbers(",")];
  const [from, to, count, ...more] = numbers(":");
  if (count === undefined || more.length > 0) throw new LamellaError(`${option} needs ${form}, not "${text}".`);
  return [name, { from, to, count }];
}

/** `index/count` */
export function shardValue(option: string, text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index >= 1 && index <= count) return { index, count };
  throw new LamellaError(`${option} needs I/N with I from 1 to N, not "${text}".`);
}
