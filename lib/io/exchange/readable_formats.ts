/** The extensions of the mesh files that load. They are listed apart from their readers, which most runs never import. */
export const READABLE_FORMATS = ["stl", "obj", "ply", "off"] as const;

export type ReadableFormat = typeof READABLE_FORMATS[number];
