import type { Attribute } from "../../mesh/attribute.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { OPACITY } from "../load/elements/labels.ts";
import { CLEAR, faded, packColor, paletteColor, WHITE } from "./colors.ts";
import type { PackedColor, SceneOptions } from "./scene.ts";

function colorIn({ values, width }: Attribute, id: number): PackedColor {
  const at = id * width;
  return packColor(values[at], values[at + 1], values[at + 2], width > 3 ? values[at + 3] : 1);
}

/** The colours of edges and facets, from the palette or from their extra attributes. */
export class ElementColors {
  readonly #edgeRgb: Attribute | undefined;
  readonly #frontRgb: Attribute | undefined;
  readonly #backRgb: Attribute | undefined;
  readonly #opacity: Attribute | undefined;

  constructor(private readonly mesh: Mesh, private readonly options: SceneOptions) {
    const usable = (attribute: Attribute | undefined): Attribute | undefined =>
      options.rgbColors && attribute && attribute.width >= 3 ? attribute : undefined;
    this.#edgeRgb = usable(mesh.edges.attributes.get("ergb"));
    this.#frontRgb = usable(mesh.facets.attributes.get("frgb"));
    this.#backRgb = usable(mesh.facets.attributes.get("fbrgb")) ?? this.#frontRgb;
    this.#opacity = mesh.facets.attributes.get(OPACITY);
  }

  /** The id is positive. */
  ofEdge(edge: number): PackedColor {
    const index = this.mesh.edges.color[edge];
    return this.#edgeRgb && index >= 0 ? colorIn(this.#edgeRgb, edge) : paletteColor(index);
  }

  /** The colour of the front of a signed facet. */
  ofSide(facet: number): PackedColor {
    const color = this.#solidSide(facet);
    return this.#opacity ? faded(color, this.#opacity.values[Math.abs(facet)]) : color;
  }

  #solidSide(facet: number): PackedColor {
    const { mesh, options: { bodyColors, facetColors } } = this;
    const index = facet > 0 ? mesh.facets.frontColor[facet] : mesh.facets.backColor[-facet];
    if (index < 0) return CLEAR;
    if (bodyColors) return bodyColors[(mesh.bodyOf(facet) || mesh.bodyOf(-facet)) - 1] ?? WHITE;
    if (!facetColors) return WHITE;
    const rgb = facet > 0 ? this.#frontRgb : this.#backRgb;
    return rgb ? colorIn(rgb, Math.abs(facet)) : paletteColor(index);
  }
}
