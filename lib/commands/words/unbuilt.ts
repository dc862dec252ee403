/** Evolver's words that parse, and fail by name when they run. Building one means deleting it here. */
import type { UnbuiltWord } from "../engine.ts";

function unbuilt(subject: string, names: string): UnbuiltWord[] {
  return names.trim().split(/\s+/).map((name) => ({ kind: "unbuilt", name, help: `Not built yet (${subject}).` }));
}

const NEWTON_STEPS = `ometis`;

const PICTURES = `
  s P B R showq close_show show_off show_trans postscript ooglfile binary_off_file geomview geompipe display_text
  delete_text`;

/** By the subject that they belong to. */
export const UNBUILT_WORDS: readonly UnbuiltWord[] = [
  ...unbuilt("Newton steps and eigenvalues", NEWTON_STEPS),
  ...unbuilt("pictures", PICTURES),
];
