/** Encapsulated PostScript. The window is a square of eight inches at the lower left of the page. */
import type { OutputStream } from "../../base/output_stream.ts";
import { WINDOW_RADIUS } from "./camera.ts";
import { BLACK, rgbOf } from "./colors.ts";
import { drawingOf, type Lettering, placeText, rounded } from "./drawing.ts";
import type { Figure } from "./figure.ts";
import type { PackedColor } from "./scene.ts";

const POINTS_PER_UNIT = 8 * 72 / (2 * WINDOW_RADIUS);

/** A facet is also stroked in its own colour, so that no seam shows between it and its neighbours. */
const PROLOGUE = `/facet { newpath moveto lineto lineto closepath gsave fill grestore 1 setlinewidth stroke } bind def
/edge { setlinewidth newpath moveto lineto stroke } bind def
/Helvetica findfont dup length dict copy dup /FID undef dup /Encoding ISOLatin1Encoding put /Latin exch definefont pop
/lettering { gsave translate dup neg scale /Latin 1 selectfont } bind def
/caption { lettering 0 0 moveto show grestore } bind def
/label { lettering dup stringwidth pop 2 div /half exch def half neg 0.15 sub -0.55 half 2 mul 0.3 add 1.1 rectfill
  0 setgray half neg -0.35 moveto show grestore } bind def
`;

/** A PostScript string in Latin-1, with only harmless characters left as they are. */
function quoted(text: string): string {
  const escape = (character: string): string =>
    character.codePointAt(0)! > 0xff ? "?" : `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`;
  return `(${text.replace(/[^ -~]|[()\\%]/gu, escape)})`;
}

function colorText(color: PackedColor, cmyk: boolean): string {
  const rgb = rgbOf(color);
  const lightest = Math.max(...rgb);
  const parts = cmyk ? [...rgb.map((value) => lightest > 0 ? 1 - value / lightest : 0), 1 - lightest] : rgb;
  return `${parts.map((value) => Number(value.toFixed(3))).join(" ")} ${cmyk ? "setcmykcolor" : "setrgbcolor"}\n`;
}

function letteringText({ x, y, height, text, patch }: Lettering): string {
  return `${quoted(text)} ${rounded(height)} ${placeText([x, y, 0])} ${patch === undefined ? "caption" : "label"}\n`;
}

/** Writes a figure whose frame lies in the window. */
export function writePostScript(out: OutputStream, figure: Figure, title: string, cmyk: boolean): void {
  const { frame, style } = figure;
  const drawing = drawingOf(figure);
  const [left, bottom] = [frame.left, frame.bottom].map((start) => (start + WINDOW_RADIUS) * POINTS_PER_UNIT);
  const [right, top] = [left + frame.width * POINTS_PER_UNIT, bottom + frame.height * POINTS_PER_UNIT];
  const scale = (Math.max(right - left, top - bottom) / Math.max(drawing.width, drawing.height)).toPrecision(6);
  let present: PackedColor | undefined;
  const paint = (color: PackedColor, mark: string): void => {
    out.write(color === present ? mark : colorText(color, cmyk) + mark);
    present = color;
  };
  out.write(`%!PS-Adobe-3.0 EPSF-3.0
%%BoundingBox: ${Math.floor(left)} ${Math.floor(bottom)} ${Math.ceil(right)} ${Math.ceil(top)}
%%Title: ${quoted(title)}
%%Creator: Lamella
%%LanguageLevel: 2
%%EndComments
save 10 dict begin
${PROLOGUE}${rounded(left)} ${rounded(top)} translate ${scale} -${scale} scale
0 0 ${drawing.width} ${drawing.height} rectclip 1 setlinecap 1 setlinejoin
`);
  if (style.background !== undefined) paint(style.background, `0 0 ${drawing.width} ${drawing.height} rectfill\n`);
  for (const { corners, color } of drawing.triangles) paint(color, `${corners.map(placeText).join(" ")} facet\n`);
  for (const { from, to, width, color } of drawing.strokes) {
    paint(color, `${placeText(from)} ${placeText(to)} ${rounded(width)} edge\n`);
  }
  for (const lettering of drawing.letterings) paint(lettering.patch ?? BLACK, letteringText(lettering));
  out.write("end restore showpage\n%%EOF\n");
}
