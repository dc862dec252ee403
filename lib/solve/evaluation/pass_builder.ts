import type { Derivative, Pass, Sum } from "../../compute/backend.ts";
import type { Layout } from "./layout.ts";
import type { Piece } from "./plan.ts";

/** What the pieces on one stencil and quadrature ask to have computed together. */
export interface FusedPass {
  readonly pieces: readonly Piece[];
  readonly sums: Sum[];
  readonly derivatives: Derivative[];
}

/** Groups the pieces that can run in one pass. */
export function fuse(pieces: readonly Piece[]): FusedPass[] {
  return [...Map.groupBy(pieces, (piece) => piece.stencil).values()]
    .flatMap((onStencil) => [...Map.groupBy(onStencil, (piece) => piece.quadrature).values()])
    .map((members) => ({ pieces: members, sums: [], derivatives: [] }));
}

const NO_GRADIENTS = new Float64Array(0);

export function toPass(fused: FusedPass, layout: Layout, gradients: Float64Array = NO_GRADIENTS): Pass {
  const { pieces: [{ stencil, quadrature }], sums, derivatives } = fused;
  const { dimension, positions } = layout;
  const description = [...new Set(fused.pieces.map(({ term }) => term.method.name))].join(", ");
  return { description, stencil, quadrature, dimension, positions, sums, derivatives, gradients };
}
