import { Polygons, readCoordinate } from "./polygons.ts";
import { TextSource } from "./text_source.ts";

/** Statements about normals, textures, groups, materials and display. */
const IGNORED = new Set(
  "vn vt vp p g o s mg usemtl mtllib usemap maplib bevel c_interp d_interp lod shadow_obj trace_obj".split(" "),
);

/** A corner is "v", "v/t", "v//n" or "v/t/n". Negative numbers count back from the latest vertex. */
function readCorners(source: TextSource, count: number, least: number): number[] {
  const corners: number[] = [];
  while (!source.atLineEnd) {
    const written = source.numberBefore("/", "the number of a vertex");
    if (!Number.isInteger(written)) throw source.unexpected("the number of a vertex");
    const index = written < 0 ? count + written : written - 1;
    if (index < 0 || index >= count) {
      throw source.error(`There is no vertex ${written}: ${count} come before this line.`);
    }
    corners.push(index);
  }
  if (corners.length < least) throw source.error(`This needs at least ${least} vertices, and has ${corners.length}.`);
  return corners;
}

function readVertex(source: TextSource, { coordinates }: Polygons): void {
  for (let axis = 0; axis < 3; axis++) {
    if (source.atLineEnd) throw source.error(`A vertex needs three coordinates, and this has ${axis}.`);
    coordinates.push(readCoordinate(source, "Float64"));
  }
}

export function readObj(file: string, bytes: Uint8Array): Polygons {
  const [source, polygons] = [new TextSource(file, bytes), new Polygons()];
  while (source.hasMore()) {
    const statement = source.word("a statement").toLowerCase();
    if (statement === "v") readVertex(source, polygons);
    else if (statement === "f") polygons.add(readCorners(source, polygons.pointCount, 3));
    else if (statement === "l") {
      const path = readCorners(source, polygons.pointCount, 2);
      path.slice(1).forEach((point, i) => polygons.add([path[i], point]));
    } else if (!IGNORED.has(statement)) throw source.unexpected("a vertex (v), a face (f) or a line (l)");
    source.endLine();
  }
  return polygons;
}
