/** Words that open and close the live picture, move the view, and put text on it. */
import { LamellaError } from "../../../base/errors.ts";
import type { ElementKind } from "../../../mesh/element_table.ts";
import type { Engine, LanguageWord, Selection } from "../../engine.ts";
import { command } from "../../entries.ts";
import { askForTorusDisplay, runGraphicsCommands } from "./graphics_commands.ts";
import { isPictureToggleOn, PictureSettings, setPictureSetting } from "./settings.ts";
import { select } from "./show.ts";

const NO_SCREEN = 1252;

/** Asks how a torus or another quotient of space is to be shown, unless that is settled. */
export function settleTorusDisplay(engine: Engine): void {
  if (engine.surface.symmetry && !engine.stateOf(PictureSettings).isTorusDisplayChosen) askForTorusDisplay(engine);
}

function openDisplay(engine: Engine): void {
  if (engine.display) engine.display.open(engine);
  else engine.reporter.warn(NO_SCREEN, "There is no live picture here. The export command writes one to a file.");
}

function showAndPrompt(engine: Engine): void {
  settleTorusDisplay(engine);
  openDisplay(engine);
  while (runGraphicsCommands(engine, engine.input.reply("Graphics command: ") ?? "q")) engine.display?.refresh(engine);
  engine.display?.refresh(engine);
}

function selectAndShow(engine: Engine, kind: ElementKind, selection: Selection | undefined): void {
  select(engine, kind, selection);
  if (isPictureToggleOn(engine, "autodisplay")) engine.display?.refresh(engine);
  else showAndPrompt(engine);
}

/** As in Evolver, the least free id is used again. */
function addCaption(engine: Engine, x: number, y: number, height: number, text: string): number {
  if (!Number.isFinite(x + y) || !(height > 0 && height <= 1)) {
    throw new LamellaError(
      "display_text needs a place, and a height above 0 and at most 1, as fractions of the window.",
    );
  }
  const { captions } = engine.stateOf(PictureSettings);
  let id = 1;
  while (captions.has(id)) id++;
  captions.set(id, { x, y, height, text });
  engine.display?.refresh(engine);
  return id;
}

export const SCREEN_WORDS: readonly LanguageWord[] = [
  command({
    name: "s",
    help: "Opens the live picture, and takes graphics commands until q. Type ? there for a list.",
    run: showAndPrompt,
  }),
  command({ name: "show", help: "Alone, it is the same as s.", run: showAndPrompt }),
  {
    kind: "selection",
    name: "show",
    help: "show edges|facets where condition: is show_expr, followed by s unless autodisplay is on.",
    kinds: ["vertex", "edge", "facet"],
    select: selectAndShow,
  },
  command({
    name: "showq",
    help: "Opens the live picture and turns autodisplay on, without going to the graphics prompt.",
    run(engine): void {
      setPictureSetting(engine, "autodisplay", 1);
      openDisplay(engine);
    },
  }),
  command({
    name: "close_show",
    synonyms: ["show_off"],
    help: "Closes the live picture.",
    run(engine): void {
      if (!engine.follower) setPictureSetting(engine, "autodisplay", 0);
      engine.display?.close();
    },
  }),
  command({
    name: "show_trans",
    help: 'show_trans "R5r3d2z" changes the view, with the letters of the graphics prompt. "?" lists them.',
    takes: ["string"],
    run(engine, letters): void {
      runGraphicsCommands(engine, letters);
      engine.display?.refresh(engine);
    },
  }),
  command({
    name: "display_text",
    help: "display_text(x, y, height, text) writes on pictures, which run from (0, 0) to (1, 1). It returns an id.",
    takes: ["number", "number", "number", "string"],
    returns: "number",
    run: addCaption,
  }),
  command({
    name: "delete_text",
    help: "delete_text(id) removes what display_text wrote.",
    takes: ["number"],
    run(engine, id): void {
      engine.stateOf(PictureSettings).captions.delete(id);
      engine.display?.refresh(engine);
    },
  }),
];
