import type { OutputStream } from "../../base/output_stream.ts";
import { escapeXml } from "../../base/xml.ts";
import { channelOf, opacityOf, WHITE } from "./colors.ts";
import { drawingOf, type Lettering, placeText, rounded } from "./drawing.ts";
import type { Figure } from "./figure.ts";
import type { PackedColor } from "./scene.ts";
import type { Stroke } from "./strokes.ts";

/** The size at which a browser shows the picture, for each unit of the drawing. */
const SHOWN_SCALE = 0.4;
/** Of a digit of Helvetica, for a height of 1. */
const DIGIT_WIDTH = 0.56;

function hex(color: PackedColor): string {
  return `#${[0, 1, 2].map((channel) => channelOf(color, channel).toString(16).padStart(2, "0")).join("")}`;
}

/** An opaque facet is also stroked, so that no seam shows between it and its neighbours. */
function fill(color: PackedColor): string {
  const opacity = opacityOf(color);
  return `fill="${hex(color)}" ${opacity === 1 ? `stroke="${hex(color)}"` : `fill-opacity="${rounded(opacity)}"`}`;
}

function writeStrokes(out: OutputStream, strokes: readonly Stroke[]): void {
  const pens = Map.groupBy(strokes, ({ color, width }) => `stroke="${hex(color)}" stroke-width="${rounded(width)}"`);
  for (const [pen, group] of pens) {
    out.write(`<g ${pen}>\n`);
    for (const { from, to } of group) out.write(`<path d="M${placeText(from)} ${placeText(to)}"/>\n`);
    out.write("</g>\n");
  }
}

function letteringText({ x, y, height, text, patch }: Lettering): string {
  const start = `<text x="${rounded(x)}" y="${rounded(y)}" font-size="${rounded(height)}"`;
  if (patch === undefined) return `${start}>${escapeXml(text)}</text>\n`;
  const width = (DIGIT_WIDTH * text.length + 0.3) * height;
  return `<rect x="${rounded(x - width / 2)}" y="${rounded(y - 0.55 * height)}" width="${rounded(width)}" ` +
    `height="${rounded(1.1 * height)}" fill="${hex(patch)}"/>` +
    `${start} dy="0.35em" text-anchor="middle">${escapeXml(text)}</text>\n`;
}

/** Writes a figure as Scalable Vector Graphics. */
export function writeSvg(out: OutputStream, figure: Figure, title: string): void {
  const { width, height, triangles, strokes, letterings } = drawingOf(figure);
  const [shownWidth, shownHeight] = [width, height].map((side) => rounded(SHOWN_SCALE * side));
  out.write(`<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="${shownWidth}" height="${shownHeight}" viewBox="0 0 ${width} ${height}"
 stroke-width="2" stroke-linecap="round" stroke-linejoin="round" font-family="Helvetica, Arial, sans-serif">
<title>${escapeXml(title)}</title>
<rect width="${width}" height="${height}" fill="${hex(figure.style.background ?? WHITE)}"/>
`);
  for (const { corners, color } of triangles) {
    out.write(`<path d="M${corners.map(placeText).join(" ")}z" ${fill(color)}/>\n`);
  }
  writeStrokes(out, strokes);
  for (const lettering of letterings) out.write(letteringText(lettering));
  out.write("</svg>\n");
}
