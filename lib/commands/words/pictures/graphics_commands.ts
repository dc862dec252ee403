/** The letters of the graphics prompt and of `show_trans`. */
import { loadOnDemand } from "../../../base/on_demand.ts";
import type { TorusDisplay } from "../../../io/pictures/scene.ts";
import { resetView, RIGHT, type ScreenAxis, shift, TOWARDS, turn, UP, zoom } from "../../../io/pictures/view_moves.ts";
import type { Engine } from "../../engine.ts";
import type * as CurrentFigure from "./current_figure.ts";
import { isPictureToggleOn, PictureSettings, setPictureSetting } from "./settings.ts";

/** A whole number before a letter is a `count`, and a number with a point is an `amount` in place of the usual step. */
interface GraphicsCommand {
  readonly letters: readonly string[];
  readonly help: string;
  run(engine: Engine, count: number, amount: number | undefined): void;
}

const ILLEGAL_LETTER = 1044;
const DEGREES = 6;
const ZOOM = 1.2;
const SHIFT = 0.25;
const TORUS_DISPLAYS: readonly TorusDisplay[] = ["raw_cells", "connected", "clipped"];
/** An arrow key sends an escape sequence. */
const STEP = /(\d*\.\d*|\d*)(\p{Cc}[[O][A-D]|.)/gsu;

/** Any reply but 0, 1 or 2 keeps the present way. */
export function askForTorusDisplay(engine: Engine): void {
  const settings = engine.stateOf(PictureSettings);
  const reply = engine.ask(
    engine.surface.isTorusModel
      ? "Display raw facets, connected bodies or clipped cell? (0,1,2): "
      : "Display raw cell or connected bodies? (0,1): ",
  );
  settings.torusDisplay = TORUS_DISPLAYS[parseInt(reply)] ?? settings.torusDisplay;
  settings.isTorusDisplayChosen = true;
}

function turning(letter: string, way: string, from: ScreenAxis, to: ScreenAxis): GraphicsCommand {
  return {
    letters: [letter],
    help: `Turns ${way} by ${DEGREES} degrees.`,
    run: ({ preamble, surface }, count, degrees = DEGREES) =>
      turn(preamble.view, surface.mesh.dimension, from, to, count * degrees),
  };
}

function zooming(letter: string, verb: string, power: number): GraphicsCommand {
  return {
    letters: [letter],
    help: `${verb} by a factor of ${ZOOM}.`,
    run: ({ preamble, surface }, count, factor) =>
      zoom(preamble.view, surface.mesh.dimension, (factor || ZOOM) ** (power * count)),
  };
}

function shifting(letters: string[], way: string, axis: ScreenAxis, sign: number): GraphicsCommand {
  return {
    letters,
    help: `Moves ${way} by a twelfth of the window, as the arrow key does.`,
    run: ({ preamble, surface }, count, distance = SHIFT) =>
      shift(preamble.view, surface.mesh.dimension, axis, sign * count * distance),
  };
}

function centre(engine: Engine): void {
  loadOnDemand<typeof CurrentFigure>(new URL("./current_figure.ts", import.meta.url)).centreView(engine);
}

function switching(
  letter: string,
  what: string,
  flip: (engine: Engine, settings: PictureSettings) => void,
): GraphicsCommand {
  return {
    letters: [letter],
    help: `Shows or hides ${what}.`,
    run: (engine) => flip(engine, engine.stateOf(PictureSettings)),
  };
}

function helpText(): string {
  const lines = COMMANDS.map(({ letters, help }) =>
    ` ${letters.filter((each) => each.length === 1).join(" ").padEnd(6)} ${help}\n`
  );
  return "Each letter is a command. 15u repeats u 15 times, and 15.0u turns by 15 degrees.\n" +
    `${lines.join("")} q x    Goes back to the main prompt.\n`;
}

const COMMANDS: readonly GraphicsCommand[] = [
  turning("u", "up", TOWARDS, UP),
  turning("d", "down", UP, TOWARDS),
  turning("r", "to the right", TOWARDS, RIGHT),
  turning("l", "to the left", RIGHT, TOWARDS),
  turning("c", "clockwise", UP, RIGHT),
  turning("C", "anticlockwise", RIGHT, UP),
  zooming("z", "Enlarges", 1),
  zooming("s", "Shrinks", -1),
  shifting([">", "[C", "OC"], "right", RIGHT, 1),
  shifting(["<", "[D", "OD"], "left", RIGHT, -1),
  shifting(["^", "'", "[A", "OA"], "up", UP, 1),
  shifting(["_", ",", "[B", "OB"], "down", UP, -1),
  { letters: ["m"], help: "Moves the surface to the middle.", run: centre },
  { letters: ["R"], help: "Resets the view.", run: ({ preamble, surface }) => resetView(preamble.view, surface) },
  switching("e", "all the edges of the facets", (engine, { showsGrid }) => {
    setPictureSetting(engine, "show_all_edges", Number(!showsGrid));
  }),
  switching("b", "the bounding box", (engine) => {
    setPictureSetting(engine, "show_bounding_box", Number(!isPictureToggleOn(engine, "show_bounding_box")));
  }),
  switching("B", "facets on boundaries or constraints", (_, settings) => {
    settings.hidesBoundaryFacets = !settings.hidesBoundaryFacets;
  }),
  switching("w", "facets whose corners all rest on constraints", (_, settings) => {
    settings.hidesWallFacets = !settings.hidesWallFacets;
  }),
  switching("T", "the copies that view transforms make", ({ preamble: { view } }) => {
    view.transformsShown = !view.transformsShown;
  }),
  {
    letters: ["t"],
    help: "Asks how a torus is to be shown.",
    run: (engine) => engine.surface.symmetry && askForTorusDisplay(engine),
  },
  {
    letters: ["v", "+", "-"],
    help: "In Evolver, these recolour edges on its oldest screens. Use set edge color.",
    run: ({ reporter }) => reporter.warn(ILLEGAL_LETTER, "The graphics commands v, + and - have no effect."),
  },
  { letters: ["?", "h"], help: "Lists these commands.", run: ({ output }) => output.message(helpText()) },
];

/** Obeys a line of graphics commands, up to the first unknown letter. Returns false if it met `q` or `x`. */
export function runGraphicsCommands(engine: Engine, line: string): boolean {
  for (const [, number, key] of line.trim().matchAll(STEP)) {
    const letter = key.slice(-2);
    if (letter === "q" || letter === "x") return false;
    const command = COMMANDS.find(({ letters }) => letters.includes(letter));
    if (!command) {
      engine.reporter.warn(ILLEGAL_LETTER, `There is no graphics command "${letter}". Type ? for a list.`);
      break;
    }
    if (number.includes(".")) command.run(engine, 1, Number(`0${number}`));
    else command.run(engine, Number(number || 1), undefined);
  }
  return true;
}
