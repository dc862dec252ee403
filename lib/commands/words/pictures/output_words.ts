/** Words that write pictures and meshes. The code that does so is loaded when one of them first runs. */
import { loadOnDemand } from "../../../base/on_demand.ts";
import type { LanguageWord } from "../../engine.ts";
import { command } from "../../entries.ts";
import type * as Export from "./export.ts";
import type * as Geomview from "./geomview.ts";
import type * as PictureFiles from "./picture_files.ts";

const exporting = (): typeof Export => loadOnDemand(new URL("./export.ts", import.meta.url));
const piping = (): typeof Geomview => loadOnDemand(new URL("./geomview.ts", import.meta.url));
const files = (): typeof PictureFiles => loadOnDemand(new URL("./picture_files.ts", import.meta.url));

export const PICTURE_OUTPUT_WORDS: readonly LanguageWord[] = [
  command({
    name: "P",
    help: "Offers a menu of picture files. P 3, for example, takes the third without showing it.",
    takes: ["number?"],
    run: (...values) => files().runMenu(...values),
  }),
  command({
    name: "postscript",
    help: 'postscript "name" writes the view to name.ps. The toggles and widths that start with ps_ set its style.',
    takes: ["string"],
    run: (...values) => files().postScript(...values),
  }),
  command({
    name: "ooglfile",
    help: 'ooglfile "name" writes the facets to name.quad for Geomview, with the answers last given to P 2.',
    takes: ["string"],
    run: (...values) => files().ooglFile(...values),
  }),
  command({
    name: "binary_off_file",
    help: 'binary_off_file "name" writes one frame for the evmovie player.',
    takes: ["string"],
    run: (...values) => files().binaryOffFile(...values),
  }),
  command({
    name: "geomview",
    help: 'Starts or stops Geomview, which then follows the surface. geomview "text" sends it a command.',
    takes: ["string?", "switch"],
    run: (...values) => piping().geomview(...values),
  }),
  command({
    name: "geompipe",
    help: 'geompipe "command" sends a shell command what Geomview would get, until P 9.',
    takes: ["string"],
    run: (...values) => piping().pipeToProgram(...values),
  }),
  command({
    name: "export",
    added: true,
    help: 'export "name.ext" writes a picture (png, svg) or a mesh (stl, obj, ply, off, glb, vtu) of what is shown. ' +
      'export "name.png", 800 sets the longer side in pixels.',
    takes: ["string", "number?"],
    run: (...values) => exporting().exportFile(...values),
  }),
  command({
    name: "export_bodies",
    added: true,
    help: 'export_bodies "cell.stl" writes each body, unwrapped from the torus, to cell_1.stl, cell_2.stl and so on.',
    takes: ["string"],
    run: (...values) => exporting().exportBodies(...values),
  }),
];
