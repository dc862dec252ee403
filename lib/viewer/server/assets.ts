/** The files of the page, embedded as text. A request can name only these. */
import { stripTypeScriptTypes } from "node:module";
import three from "three" with { type: "text" };
import colorScale from "../page/color_scale.ts" with { type: "text" };
import commandBox from "../page/command_box.ts" with { type: "text" };
import connection from "../page/connection.ts" with { type: "text" };
import controls from "../page/controls.ts" with { type: "text" };
import dom from "../page/dom.ts" with { type: "text" };
import geometry from "../page/geometry.ts" with { type: "text" };
import gestures from "../page/gestures.ts" with { type: "text" };
import index from "../page/index.html" with { type: "text" };
import main from "../page/main.ts" with { type: "text" };
import materials from "../page/materials.ts" with { type: "text" };
import normals from "../page/normals.ts" with { type: "text" };
import panels from "../page/panels.ts" with { type: "text" };
import picking from "../page/picking.ts" with { type: "text" };
import projection from "../page/projection.ts" with { type: "text" };
import stage from "../page/stage.ts" with { type: "text" };
import style from "../page/style.css" with { type: "text" };
import viewpoint from "../page/viewpoint.ts" with { type: "text" };

const FILES: ReadonlyMap<string, string> = new Map(Object.entries({
  "color_scale.ts": colorScale,
  "command_box.ts": commandBox,
  "connection.ts": connection,
  "controls.ts": controls,
  "dom.ts": dom,
  "geometry.ts": geometry,
  "gestures.ts": gestures,
  "index.html": index,
  "main.ts": main,
  "materials.ts": materials,
  "normals.ts": normals,
  "panels.ts": panels,
  "picking.ts": picking,
  "projection.ts": projection,
  "stage.ts": stage,
  "style.css": style,
  "viewpoint.ts": viewpoint,
  "three.js": three,
}));

export interface Asset {
  /** Its media type. */
  readonly type: string;
  readonly text: string;
}

function forBrowser(source: string): string {
  return stripTypeScriptTypes(source, { mode: "transform" }).replaceAll('from "three"', 'from "./three.js"');
}

/** TypeScript is served as JavaScript. */
export function assetNamed(name: string): Asset | undefined {
  const text = FILES.get(name);
  if (text === undefined) return undefined;
  const extension = name.split(".").at(-1);
  if (extension === "html" || extension === "css") return { type: `text/${extension}`, text };
  return { type: "text/javascript", text: extension === "ts" ? forBrowser(text) : text };
}
