/** What a picture shows, as flat arrays. The viewer and every writer of pictures and meshes start from it. */

/** Red in the lowest byte, then green, blue and opacity: an array of them, read as bytes, is RGBA. */
export type PackedColor = number;

/** Points in space, with three coordinates each. Only those that a triangle or a line uses count. */
export interface Points {
  readonly count: number;
  readonly positions: Float64Array;
  /** The id of the vertex that each point is an image of. A point inside an element has a nearby vertex's. */
  readonly vertices: Int32Array;
}

/** Facets, or pieces of them. The front is the side from which the corners run anticlockwise. */
export interface Triangles {
  readonly count: number;
  /** Three indices of points for each. */
  readonly corners: Int32Array;
  /** Negative where the triangle's front is the facet's back. */
  readonly facets: Int32Array;
  /** The body that each was drawn as a part of, or 0 if the facets are not drawn body by body. */
  readonly bodies: Int32Array;
  /** A side whose opacity is 0 is not drawn. */
  readonly frontColors: Uint32Array;
  readonly backColors: Uint32Array;
}

/** Edges, or pieces of them, and sections of facets. */
export interface Lines {
  readonly count: number;
  /** Two indices of points for each. */
  readonly ends: Int32Array;
  /** Ids of edges; 0 for a section of a facet or a side of the box. */
  readonly edges: Int32Array;
  readonly colors: Uint32Array;
}

/** Everything to draw, in the surface's own coordinates: copies are made and planes have cut. */
export interface Scene {
  readonly points: Points;
  readonly triangles: Triangles;
  readonly lines: Lines;
}

/** How a torus is drawn. */
export type TorusDisplay = "raw_cells" | "connected" | "clipped";

/** The choices that make a scene, beside those in the `View`. */
export interface SceneOptions {
  /** Absent for every facet that is not marked `no_display`. */
  readonly showsFacet?: (facet: number) => boolean;
  readonly showsEdge: (edge: number) => boolean;
  /** The edges of the facets that are shown are drawn too. */
  readonly grid: boolean;
  readonly torusDisplay: TorusDisplay;
  /** Each of these bodies is drawn whole, with its facets turned outwards, and nothing else is. */
  readonly bodies?: readonly number[];
  readonly clips: boolean;
  readonly slices: boolean;
  /** A line is drawn where a plane or a wall of the torus's cell cuts a facet. */
  readonly outlinesCuts: boolean;
  /** Colours come from the attributes ergb, frgb and fbrgb. */
  readonly rgbColors: boolean;
  /** Facets have their colours, and are not white. */
  readonly facetColors: boolean;
  /** Colours for facets by the body that they bound, counted from 1, in place of their own. */
  readonly bodyColors?: readonly PackedColor[];
  /** Curved elements are cut into this many pieces along each side. By default it depends on how many there are. */
  readonly pieces?: number;
  /** Quadratic edges are arcs of circles. */
  readonly circularArcs: boolean;
  /** The colour of the box round the surface or the torus's cell; absent for no box. */
  readonly boxColor?: PackedColor;
}
