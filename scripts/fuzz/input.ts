/** What the fuzzer feeds to Lamella, and what it can find. */
import { READABLE_FORMATS } from "../../lib/io/exchange/readable_formats.ts";

export const TARGETS = ["datafile", "commands", ...READABLE_FORMATS] as const;

/** The parser that an input is meant for. */
export type Target = typeof TARGETS[number];

/** A file to load, and lines to type afterwards. Each character of `file` is one byte. */
export interface Input {
  readonly target: Target;
  readonly file: string;
  readonly commands: string;
}

/** Something that must never happen. Findings with the same signature are taken to have the same cause. */
export interface Finding {
  readonly signature: string;
  readonly detail: string;
}

export function isMesh(target: Target): boolean {
  return target !== "datafile" && target !== "commands";
}

export function fileNameOf({ target }: Input): string {
  return isMesh(target) ? `input.${target}` : "input.fe";
}

export function textOfBytes(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}

export function bytesOfText(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}
