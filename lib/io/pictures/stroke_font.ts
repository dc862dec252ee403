/** Plain lettering made of strokes, for pictures that have no fonts to call on. */
import type { Triple } from "../geometry/triples.ts";
import { BLACK } from "./colors.ts";
import type { Lettering } from "./drawing.ts";
import type { Stroke } from "./strokes.ts";

/**
 * The characters from "!" to "~". A pair of digits is a point (x, y), and a comma lifts the pen. The baseline is at
 * y = 2, small letters reach 6, and capitals 8.
 */
const GLYPHS = `
  1814,1212 0806,2826 1218,3238,0444,0646 473818070615354443321203,2921 0248,0717160607,3444433334
  4216071828372604031222 1816 28171322 08171302 2723,0644,0446 2723,0545 1211,1100 0535 1212 0238
  120307183847433212 172822,1232 07183847460242 07183847463525,354443321203 32380444 480805354443321203
  38180703123243443505 084812 15060718384746351504031232434435 12324347381807061545 1515,1212 1515,1211,1100
  470543 0646,0444 074503 07183847462524,2222 32120307183847442414153634 022842,1434 0208384746350535444332,3202
  4738180703123243 02082847432202 48080242,0535 480802,0535 47381807031232434525 0208,4248,0545 1218,0222,0828
  3833221203 0208,4804,1542 080242 0208244842 02084248 120307183847433212 02083847463505 120307183847433212,2341
  02083847463505,2542 473818070615354443321203 2228,0848 080312324348 082248 0812263248 0248,0842 082548,2522
  08480242 28181121 0832 08181101 062846 0141 0817 16364542,441403123243 0802,0516364543321203 4536160503123243
  4842,4536160503123243 04444536160503123242 38281712,0636 4641301001,4536160503123243 0802,0516364542 1216,1818
  26211000,2828 0802,3603,1432 181322 0206,05162522,25364542 0206,0516364542 120305163645433212
  0600,0516364543321203 4640,4536160503123243 0206,04162636 45361605143443321203 18132232,0636 0603123243,4642
  062246 0612253246 0246,0642 0622,46221000 06460242 28171605141322 1911 08171625141302 05163445
`.trim().split(/\s+/);

const FIRST_CODE = 33;
const BASELINE = 2;
/** In the grid's units. */
const FONT_HEIGHT = 8.4;
const SPACE_WIDTH = 3;
const LETTER_GAP = 1.5;
const PEN_WIDTH = 0.6;
/** The grid is a little narrower than it is high. */
const NARROWING = 0.85;

/** The runs of points that draw a character. One outside ASCII loses its accents, or else is a question mark. */
function runsOf(character: string): number[][][] {
  if (character.trim() === "") return [];
  const glyph = GLYPHS[character.normalize("NFD").charCodeAt(0) - FIRST_CODE] ?? GLYPHS["?".charCodeAt(0) - FIRST_CODE];
  return glyph.split(",").map((run) => run.match(/../g)!.map(([x, y]) => [Number(x), Number(y)]));
}

/** The strokes that write some text, in front of everything. A label's patch is one broad stroke behind them. */
export function strokesOfText({ x, y, height, text, patch }: Lettering): Stroke[] {
  const unit = height / FONT_HEIGHT;
  let advance = 0;
  const runs = [...text].flatMap((character) => {
    const glyph = runsOf(character);
    const start = advance;
    advance += glyph.length > 0
      ? NARROWING * Math.max(...glyph.flat().map(([across]) => across)) + LETTER_GAP
      : SPACE_WIDTH;
    return glyph.map((run) => run.map(([across, up]) => [start + NARROWING * across, up - BASELINE]));
  });
  const halfWidth = (advance - LETTER_GAP) * unit / 2;
  const [left, baseline] = patch === undefined ? [x, y] : [x - halfWidth, y + 3 * unit];
  const place = ([across, up]: number[]): Triple => [left + across * unit, baseline - up * unit, 0];
  const letters = runs.flatMap((run) =>
    run.slice(1).map((point, i) => ({ from: place(run[i]), to: place(point), width: PEN_WIDTH * unit, color: BLACK }))
  );
  if (patch === undefined) return letters;
  return [{ from: [x - halfWidth, y, 0], to: [x + halfWidth, y, 0], width: height, color: patch }, ...letters];
}
