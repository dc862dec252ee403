/** Evolver's own picture files, and the `P` menu, whose questions are Evolver's so that old scripts answer them. */
import { LamellaError } from "../../../base/errors.ts";
import { finite } from "../../../base/finite.ts";
import {
  writeBinaryOff,
  writeSoftimageMesh,
  writeSoftimageModel,
  writeTriangleFile,
} from "../../../io/exchange/writers/older_formats.ts";
import { writeQuads } from "../../../io/exchange/writers/oogl.ts";
import { writeOff } from "../../../io/exchange/writers/plain_formats.ts";
import { fileMeshOf } from "../../../io/exchange/writers/file_mesh.ts";
import { writePostScript } from "../../../io/pictures/postscript.ts";
import { writeWhole } from "../../../io/system/write_whole.ts";
import type { Engine } from "../../engine.ts";
import { figureOf } from "./current_figure.ts";
import { sceneOf } from "./current_scene.ts";
import { closePipe, pipeToProgram } from "./geomview.ts";
import { settleTorusDisplay } from "./screen.ts";
import { isPictureToggleOn, pictureSetting, PictureSettings, setPictureSetting } from "./settings.ts";

const NO_FACETS = 1002;

function askName(engine: Engine, prompt: string): string {
  const name = engine.ask(prompt).trim();
  if (name === "") throw new LamellaError("No name was given, so no file was written.");
  return name;
}

/** A reply that starts with y turns the toggle on, and any other turns it off. */
function askToggle(engine: Engine, name: string, prompt: string, yes: RegExp = /^y/i): string {
  const reply = engine.ask(prompt).trim();
  setPictureSetting(engine, name, Number(yes.test(reply)));
  return reply;
}

/** Adds ".ps" to a name that lacks it. */
export function postScript(engine: Engine, name: string): void {
  const path = /\.e?ps$/i.test(name) ? name : `${name}.ps`;
  engine.stateOf(PictureSettings).isTorusDisplayChosen = true;
  const cmyk = isPictureToggleOn(engine, "ps_cmykflag");
  writeWhole(engine.system, path, (out) => writePostScript(out, figureOf(engine, "postscript"), path, cmyk));
}

function askPostScript(engine: Engine): void {
  const { representation, dimension } = engine.surface.mesh;
  if (representation !== "string") askToggle(engine, "ps_gridflag", "Show grid lines? ");
  askToggle(engine, "ps_colorflag", "Do colors? ");
  if (representation === "string" && dimension > 2) askToggle(engine, "ps_crossingflag", "Do crossings? ");
  const labels = askToggle(engine, "ps_labelflag", "Do labels? (i for ids, o for originals) ", /^[yio]/i);
  engine.stateOf(PictureSettings).labelsOriginals = /^o/i.test(labels);
  postScript(engine, askName(engine, "Enter file name (.ps will be added if no .ps or .eps): "));
}

function insistOnFacets({ surface }: Engine): void {
  if (surface.mesh.representation !== "string") return;
  throw new LamellaError("An OOGL file holds only facets. For strings, use export or geompipe.", { code: NO_FACETS });
}

/** Adds ".quad" to the name. */
export function ooglFile(engine: Engine, name: string): void {
  settleTorusDisplay(engine);
  insistOnFacets(engine);
  const options = {
    normals: isPictureToggleOn(engine, "interp_normals"),
    thickness: isPictureToggleOn(engine, "thicken") ? pictureSetting(engine, "thickness") : undefined,
  };
  writeWhole(engine.system, `${name}.quad`, (out) => writeQuads(out, sceneOf(engine), options));
}

function askOoglFile(engine: Engine): void {
  insistOnFacets(engine);
  const name = askName(engine, "Enter name of picture file: ");
  while (!/^(?:[yn]|$)/i.test(askToggle(engine, "interp_normals", "Do normal interpolation? "))) {
    engine.output.message("Answer y or n.\n");
  }
  const which = engine.ask("Do inner, outer, or all surfaces? (i,o,a)").trim();
  setPictureSetting(engine, "show_inner", Number(!/^o/i.test(which)));
  setPictureSetting(engine, "show_outer", Number(!/^i/i.test(which)));
  askToggle(engine, "colormap", "Do body colors? ");
  if (isPictureToggleOn(engine, "colormap")) {
    engine.stateOf(PictureSettings).strings.set("colorfile", engine.ask("Enter name of colormap file: ").trim());
  }
  const usual = Number(pictureSetting(engine, "thickness").toPrecision(6));
  const [, thickness] = askToggle(engine, "thicken", `Thicken(n | y [thickness(${usual})])? `).split(/\s+/);
  if (thickness) setPictureSetting(engine, "thickness", finite(engine.evaluateText(thickness)));
  ooglFile(engine, name);
}

/** Takes the name as it is. */
export function binaryOffFile(engine: Engine, path: string): void {
  settleTorusDisplay(engine);
  writeWhole(engine.system, path, (out) => writeBinaryOff(out, sceneOf(engine)));
}

function askTriangleFile(engine: Engine): void {
  const path = askName(engine, "Enter file name: ");
  const { scene, screen } = figureOf(engine, "postscript");
  writeWhole(engine.system, path, (out) => writeTriangleFile(out, scene, screen, engine.surface.mesh));
}

function askSoftimageFiles(engine: Engine): void {
  const name = askName(engine, "Enter file name (no suffix): ");
  writeWhole(engine.system, `${name}.def`, (out) => writeSoftimageMesh(out, name, fileMeshOf(sceneOf(engine), 3)));
  writeWhole(engine.system, `${name}.mdl`, (out) => writeSoftimageModel(out, name));
}

function askOffFile(engine: Engine): void {
  writeWhole(engine.system, askName(engine, "Enter file name: "), (out) => writeOff(out, fileMeshOf(sceneOf(engine))));
}

function startNamedPipe(engine: Engine): void {
  const path = `lamella-${Date.now()}.oogl`;
  engine.output.message(`Start a program that reads the pipe ${path}.\n`);
  pipeToProgram(engine, `mkfifo ${path} && { cat >${path}; rm ${path}; }`);
}

const MENU: ReadonlyMap<string, readonly [title: string, run: (engine: Engine) => void]> = new Map([
  ["1", ["Pixar file, which is the same as 2", askOoglFile]],
  ["2", ["OOGL file", askOoglFile]],
  ["3", ["PostScript file", askPostScript]],
  ["4", ["Triangle file", askTriangleFile]],
  ["5", ["SoftImage files", askSoftimageFiles]],
  ["6", ["OFF file", askOffFile]],
  ["7", ["Binary OFF file, for evmovie", (engine) => {
    binaryOffFile(engine, askName(engine, "Enter file name (supply your own extension): "));
  }]],
  ["8", ["Start Geomview", pipeToProgram]],
  ["9", ["Stop Geomview", closePipe]],
  ["A", ["Start a named pipe of OOGL data", startNamedPipe]],
  ["B", ["Stop the pipe", closePipe]],
]);

/** `P`, with or without the number of a choice. */
export function runMenu(engine: Engine, given: number | undefined): void {
  const { output } = engine;
  if (given === undefined) {
    output.message(`${[...MENU].map(([key, [title]]) => `${key}. ${title}\n`).join("")}0. Cancel\n`);
  }
  const choice = given?.toString() ?? engine.ask("Choice: ").trim().charAt(0).toUpperCase();
  if (choice === "0" || choice === "") return;
  const [, run] = MENU.get(choice) ?? [];
  if (!run) return output.message("Invalid choice.\n");
  if (run !== closePipe) settleTorusDisplay(engine);
  run(engine);
}
