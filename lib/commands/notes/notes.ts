/** Writing and obeying the notes of a dump. */
import { type Place, UNNUMBERED } from "../../base/errors.ts";
import type { Engine } from "../engine.ts";
import { ELEMENT_NOTES } from "./element_notes.ts";
import { insist, type Note } from "./note.ts";
import { noteLines, readNote, SAME_LINE } from "./note_lines.ts";
import { RESUMING_NOTES } from "./resuming_notes.ts";
import { SCRIPT_NOTES } from "./script_notes.ts";

const RECALCULATION: Note = { name: "recalculate", save: () => true, restore: (engine) => engine.recalculate() };
const CONTINUATION: Note = { name: SAME_LINE, save: () => true, restore(): void {} };

function* linesOf(engine: Engine, notes: readonly Note[]): Generator<string> {
  for (const { name, save } of notes) {
    const content = save(engine);
    if (content !== undefined) yield* noteLines(name, content);
  }
}

/** The lines that end a dump's `read` section. */
export function* allNoteLines(engine: Engine, isResumable: boolean): Generator<string> {
  const usual = [...linesOf(engine, [...SCRIPT_NOTES, ...ELEMENT_NOTES])];
  yield* usual;
  // The totals of the load are from before these notes.
  if (usual.length > 0) yield* linesOf(engine, [RECALCULATION]);
  if (isResumable) yield* linesOf(engine, RESUMING_NOTES);
}

/** Obeys the note that starts at a line. One that is damaged, or that an edit has made wrong, only gives a warning. */
export function obeyNote(engine: Engine, first: Place, more: () => Place | undefined): void {
  const { name, content } = readNote(first.lineText, () => more()?.lineText);
  const note = [...SCRIPT_NOTES, ...ELEMENT_NOTES, ...RESUMING_NOTES, RECALCULATION, CONTINUATION]
    .find((each) => each.name === name);
  try {
    insist(note !== undefined);
    note.restore(engine, content());
  } catch {
    const place = { ...first, lineText: first.lineText.slice(0, 60) };
    engine.reporter.warn(UNNUMBERED, "This note does not fit the surface, and is passed over.", place);
  }
}
