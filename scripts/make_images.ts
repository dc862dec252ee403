/**
 * Makes the README's pictures in docs/images, from the samples in fe/.
 *
 *     deno run -A scripts/make_images.ts
 */
import { fromFileUrl } from "@std/path";
import { Evolver } from "../mod.ts";

const PIXELS = 420;
const FROM_ABOVE = 'show_trans "R25.0l20.0d"';

/** What is done to each sample after its `gogo`. */
const FIGURES: Readonly<Record<string, string>> = {
  weaire_phelan: `connected; ${FROM_ABOVE}
    set facet frontcolor (frontbody <= 2 ? yellow : lightblue)
    set facet backcolor (backbody <= 2 ? yellow : lightblue)`,
  schwarz_p: `clipped; transform_expr "abc"; ${FROM_ABOVE}; interp_normals
    set facet frontcolor lightblue; set facet backcolor yellow`,
  foam_2d: `clipped; show_expr facets where 1; show_bounding_box; bounding_box_color := black
    define facet attribute frgb real[3]; rgb_colors
    least := min(body, pressure); most := max(body, pressure)
    foreach body cell do {
      part := (cell.pressure - least) / (most - least);
      cell.facet[1].frgb := {0.3 + 0.7*part, 0.8 + 0.1*part, 1 - 0.7*part}
    }`,
  trefoil: 'r; g 20; show_trans "R80.0d"; ps_stringwidth := 0.012; set edge color blue',
};

function pathOf(relative: string): string {
  return fromFileUrl(new URL(relative, import.meta.url));
}

Deno.mkdirSync(pathOf("../docs/images"), { recursive: true });
for (const [sample, commands] of Object.entries(FIGURES)) {
  using ev = Evolver.load(pathOf(`../fe/${sample}.fe`));
  ev.run(`gogo; ${commands}`);
  ev.export(pathOf(`../docs/images/${sample}.png`), { pixels: PIXELS });
}
