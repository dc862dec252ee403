/** Puts random statements together into a script. */
import { WORD_TABLES } from "../../lib/commands/word_tables.ts";
import { Dice } from "../dice.ts";
import { ELEMENT_PRELUDE, ElementWriter } from "./elements.ts";
import { LANGUAGE_PRELUDE, languageStatement } from "./language.ts";
import type { Subject } from "./subject.ts";
import { SurfaceWriter } from "./surface.ts";

/** These read the clock or the machine, trace Evolver's insides, or ask a question. */
const INCOMPARABLE = `clock cpu_counter memory_arena memory_used date_and_time random warning_messages last_error
  datafilename debug memdebug homothety deturck`;
/** Evolver misreads the values of these, or cannot print them. */
const FAULTY = `jiggle sobolev_mode squared_gradient force_deletion star_finagling circular_arc_draw interp_normals
  rotate_lights connected clipped quantities_only blas_flag metis_factor hessian_diff sparse_constraints G
  show_all_edges thickness check_count edges_same_vertices_count colorfile gap_constant edge_reverse_count
  facet_reverse_count break_on_warning`;
const LEFT_OUT = new Set(`${INCOMPARABLE} ${FAULTY}`.split(/\s+/));

const EVOLVERS_WORDS = WORD_TABLES.flat().filter(({ name, added }) => !added && !LEFT_OUT.has(name));
const TOGGLES = EVOLVERS_WORDS.filter(({ kind }) => kind === "toggle");
const VARIABLES = EVOLVERS_WORDS.filter(({ kind }) => kind === "variable");

/** Every toggle and internal variable of the word tables, under each of its names. */
function settingStatement(dice: Dice): string {
  const { name, synonyms = [] } = dice.pick(dice.chance(0.6) ? TOGGLES : VARIABLES);
  const spelling = dice.pick([name, ...synonyms]);
  const isToggle = TOGGLES.some((toggle) => toggle.name === name);
  return isToggle && dice.chance(0.7) ? `${spelling} ${dice.word("on off")}; print ${spelling}` : `print ${spelling}`;
}

/** The datafile and the statements that a seed stands for. Each script keeps to a theme, so that it goes deep. */
export function scriptOf(seed: number, subjects: readonly Subject[]): { subject: Subject; script: string[] } {
  // Unscrambled, neighbouring seeds would start with neighbouring numbers.
  const dice = new Dice(Math.imul(seed, 0x9E3779B1) >>> 1 || 1);
  const subject = dice.pick(subjects);
  const elements = new ElementWriter(dice, subject);
  const surface = new SurfaceWriter(dice, subject, elements);
  const mix = (least: number, most: number, ...makers: (() => string)[]): string[] =>
    dice.several(least, most, () => dice.oneOf(...makers));
  const [routine, report] = [(): string => surface.routine(), (): string => surface.report()];
  const [reading, setting] = [(): string => elements.reading(), (): string => elements.setting()];
  const start = (): string[] => [...ELEMENT_PRELUDE, ...dice.chance(0.6) ? [surface.shake()] : []];
  const themes = [
    () => [...LANGUAGE_PRELUDE, ...mix(20, 40, () => languageStatement(dice))],
    () => mix(10, 25, () => settingStatement(dice)),
    () => [...start(), ...mix(10, 25, reading, reading, reading, setting, routine)],
    () => [...start(), ...mix(6, 14, routine, routine, () => surface.motion(), report)],
    () => [...start(), ...mix(6, 14, routine, routine, () => surface.motion(), setting)],
    () => [...start(), ...mix(6, 14, routine, () => surface.meshChange(), () => surface.meshChange(), reading, report)],
    () => [...start(), ...mix(6, 14, routine, routine, () => surface.quantity(), () => surface.quantity(), report)],
  ];
  return { subject, script: dice.pick(themes)() };
}
