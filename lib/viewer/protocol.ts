/** What the engine and the page say to each other. The page imports only types from here. */

/** The toggles that the page has controls for. */
export type ViewToggle =
  | "show_all_edges"
  | "interp_normals"
  | "show_bounding_box"
  | "transforms"
  | "clip_view"
  | "slice_view"
  | "raw_cells"
  | "connected"
  | "clipped";

export type ColoredKind = "vertex" | "edge" | "facet" | "body";

/** An expression of the command language, to be evaluated on every element of a kind. */
export interface Coloring {
  readonly element: ColoredKind;
  readonly expression: string;
}

/** The ids of what lies under the pointer; 0 for none. */
export type Picked = Readonly<Record<"vertex" | "edge" | "facet", number>>;

/** From the page to the engine. */
export type PageRequest =
  /** The page has drawn its last frame, and can take another. */
  | { readonly kind: "ready" }
  | { readonly kind: "command"; readonly text: string }
  | { readonly kind: "stop" }
  | { readonly kind: "view"; readonly matrix: readonly number[] }
  | { readonly kind: "toggle"; readonly name: ViewToggle; readonly on: boolean }
  /** The plane a x + b y + c z = d that clips or slices, as [a, b, c, d]. */
  | { readonly kind: "plane"; readonly plane: readonly number[] }
  /** An empty expression restores the surface's own colours. */
  | ({ readonly kind: "color" } & Coloring)
  | ({ readonly kind: "pick" } & Picked);

/** A scene in single precision. Colours are packed, with red in the lowest byte and opacity in the highest. */
export interface FrameArrays {
  /** Three for each point. */
  readonly positions: Float32Array;
  readonly pointVertices: Int32Array;
  /** Three points for each triangle. */
  readonly corners: Int32Array;
  readonly facets: Int32Array;
  readonly frontColors: Uint32Array;
  readonly backColors: Uint32Array;
  /** Two points for each line. */
  readonly ends: Int32Array;
  readonly edges: Int32Array;
  readonly lineColors: Uint32Array;
  /** 1 for a line that is drawn bold, and 0 for one of the grid. */
  readonly boldLines: Uint8Array;
  /** The colouring's values: for each point (vertex), each line (edge), or each side of each triangle. */
  readonly values: Float32Array;
}

/** A colouring with the range of its values, or with the reason that it has none. */
export interface Legend extends Coloring {
  readonly low: number;
  readonly high: number;
  readonly problem?: string;
}

/** A row of the table of bodies and quantities. */
export interface Reading {
  readonly name: string;
  readonly value: number;
  readonly target?: number;
  readonly pressure?: number;
}

/** How the picture is to be drawn. */
export interface Look {
  /** 4 × 4 by rows, from space to right, up and towards the eye. */
  readonly matrix: readonly number[];
  /** Rises when something other than a page changes the matrix. */
  readonly matrixVersion: number;
  /** A toggle that does not apply to this surface is absent. */
  readonly toggles: Readonly<Partial<Record<ViewToggle, boolean>>>;
  readonly plane?: readonly number[];
  readonly isPlanar: boolean;
  /** Strings in three dimensions or more. */
  readonly isSpaceCurve: boolean;
  readonly shading: boolean;
  readonly backcull: boolean;
  readonly background?: number;
  /** From `display_text`. The numbers are parts of the window, from its lower left corner. */
  readonly captions: readonly {
    readonly x: number;
    readonly y: number;
    readonly height: number;
    readonly text: string;
  }[];
}

/** The numbers beside the picture. */
export interface Summary {
  readonly title: string;
  readonly counts: Readonly<Record<"vertices" | "edges" | "facets" | "bodies", number>>;
  readonly energy: number;
  readonly measure: { readonly name: "Area" | "Length"; readonly value: number };
  readonly history: readonly (readonly [step: number, energy: number])[];
  readonly readings: readonly Reading[];
  readonly omittedBodies: number;
}

/** The state of the surface at one moment. */
export interface Frame {
  readonly kind: "frame";
  readonly arrays: FrameArrays;
  readonly look: Look;
  readonly summary: Summary;
  readonly legend?: Legend;
  /** Why the scene is empty, if it could not be made. */
  readonly problem?: string;
}

/** A frame on the socket. Its arrays come just before it as binary messages, in the order of these names. */
export interface FrameHeader extends Omit<Frame, "arrays"> {
  readonly arrayNames: readonly (keyof FrameArrays)[];
}

export interface Printed {
  readonly text: string;
  readonly isError: boolean;
}

export interface ElementReport {
  readonly title: string;
  readonly attributes: readonly (readonly [name: string, value: string])[];
}

/** From the engine to the page, besides frames. */
export type Notice =
  /** The prompt is that at which the engine waits, and is absent while it works. */
  | { readonly kind: "status"; readonly prompt?: string }
  | { readonly kind: "output"; readonly pieces: readonly Printed[] }
  | { readonly kind: "picked"; readonly elements: readonly ElementReport[] };
