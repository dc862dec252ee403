import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { LamellaError } from "../../../lib/base/errors.ts";
import { assertNear, open, sample } from "../../support.ts";

const CORNERS = [[0, 0, 0], [6, 0, 0], [0, 1, 0], [0, 0, 1]];
/** Of a tetrahedron of volume 1. The first two face inwards. */
const FACES = [[0, 1, 2], [0, 3, 1], [0, 3, 2], [1, 2, 3]];
const rows = (lists: number[][], start = "") => lists.map((list) => `${start}${list.join(" ")}\n`).join("");

const OFF = `OFF # a comment\n4 4 0\n${rows(CORNERS)}${rows(FACES.map((face) => [3, ...face, 255, 0, 0]))}`;
const OBJ = `o part\n${rows(CORNERS, "v ")}vn 0 0 1\nf 1//1 2//1 \\\n 3//1\nf 1/1 4/1 2/1\nf -4 -1 -2\nf 2 3 4\n`;
const STL = `solid a part\n${
  FACES.map((face) =>
    `facet normal 0 0 0\nouter loop\n${rows(face.map((i) => CORNERS[i]), "vertex ")}endloop\nendfacet\n`
  ).join("")
}endsolid a part\n`;
const plyHeader = (format: string) =>
  `ply\nformat ${format} 1.0\ncomment test\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n` +
  "element face 4\nproperty list int int vertex_indices\nend_header\n";
const PLY = plyHeader("ascii") + rows(CORNERS) + rows(FACES, "3 ");

function bigEndian(header: string, counts: number[], faces: number[][]) {
  const numbers = [...counts, ...CORNERS.flat(), ...faces.flat()];
  const view = new DataView(new ArrayBuffer(4 * numbers.length));
  const isCoordinate = (i: number) => i >= counts.length && i < counts.length + 12;
  numbers.forEach((value, i) => isCoordinate(i) ? view.setFloat32(4 * i, value) : view.setInt32(4 * i, value));
  return Uint8Array.of(...new TextEncoder().encode(header), ...new Uint8Array(view.buffer));
}

const BINARY_PLY = bigEndian(plyHeader("binary_big_endian"), [], FACES.map((face) => [3, ...face]));
const BINARY_OFF = bigEndian("OFF BINARY\n", [4, 4, 0], FACES.map((face) => [3, ...face, 0]));

function binaryStl() {
  using session = open(sample("cube"));
  session.run('export "a.stl"');
  const bytes = session.system.bytesOf("a.stl")!;
  bytes.set(new TextEncoder().encode("solid cube"));
  return bytes;
}

function load(name: string, content: string | Uint8Array) {
  const session = open(sample("cube"), {}, { [name]: content });
  return { ...session, printed: session.run(`load "${name}"`) };
}

function errorOf(name: string, content: string | Uint8Array) {
  const { message, place } = assertThrows(() => load(name, content), LamellaError);
  return place?.file === name ? `${place.line}:${place.column} ${message}` : message;
}

describe("a mesh file", () => {
  const wide = Uint8Array.of(0xff, 0xfe, ...[...STL].flatMap((letter) => [letter.charCodeAt(0), 0]));
  const forms: [string, string, string | Uint8Array][] = [
    ["text", "a.stl", STL],
    ["capitals with Windows line ends", "a.stl", `\ufeff${STL.toUpperCase().replaceAll("\n", "\r\n")}`],
    ["UTF-16", "a.stl", wide],
    ["text", "a.obj", OBJ],
    ["text", "a.off", OFF],
    ["binary", "a.off", BINARY_OFF],
    ["text", "a.ply", PLY],
    ["big-endian binary", "a.ply", BINARY_PLY],
  ];
  for (const [form, name, content] of forms) {
    it(`${name} in ${form} is welded, turned outwards and held at its volume`, () => {
      using mesh = load(name, content);
      const counts = ["vertex_count", "edge_count", "sum(facet, frontbody)", "body[1].volfixed", "sum(vertex, fixed)"];
      assertEquals(counts.map(mesh.value), [4, 6, 4, 1, 0]);
      assertNear(mesh.value("body[1].volume"), 1, 1e-15);
      assertNear(mesh.value("body[1].target"), 1, 1e-15);
    });
  }

  it("can be a binary STL file that starts with solid", () => {
    using mesh = load("a.stl", binaryStl());
    assertEquals(mesh.value("total_area"), 6);
  });

  it("is welded across rounding errors", () => {
    using mesh = load("a.stl", STL.replace("vertex 0 0 0", "vertex 1e-9 -1e-9 0"));
    assertEquals(mesh.value("vertex_count"), 4);
  });

  it("has its open border fixed, and no body", () => {
    using mesh = load("a.obj", `${rows(CORNERS, "v ")}f 1 2 3\nf 1 2 4\nf 1 4 3\n`);
    assertEquals(["sum(vertex, fixed)", "sum(edge, fixed)", "body_count", "vertex[1].fixed"].map(mesh.value), [
      3,
      3,
      0,
      0,
    ]);
    assertEquals(mesh.value("sum(edge hinge where valence == 2, hinge.facet[1].oid * hinge.facet[2].oid < 0)"), 3);
  });

  it("gives a body for each closed piece", () => {
    const far = CORNERS.map(([x, y, z]) => [x + 1000, 2 * y, z]);
    using mesh = load("a.obj", `${OBJ}${rows(far, "v ")}${rows(FACES.map((face) => face.map((i) => i + 5)), "f ")}`);
    assertEquals(["body[1].target", "body[2].target"].map(mesh.value), [1, 2]);
  });

  it("has polygons cut into triangles, even if they are not convex", () => {
    using mesh = load(
      "a.obj",
      `${rows([[2, 1, 0], [1, 1, 0], [1, 2, 0], [0, 2, 0], [0, 0, 0], [2, 0, 0]], "v ")}f 1 2 3 4 5 6\n`,
    );
    assertEquals(mesh.value("total_area"), 3);
  });

  it("loses collapsed and repeated triangles, and says so", () => {
    using mesh = load("a.obj", `${OBJ}f 1 1 2\nf 4 3 2\n`);
    assertStringIncludes(mesh.printed, "Left out 2 collapsed or repeated triangles");
    assertEquals(["facet_count", "body_count"].map(mesh.value), [4, 1]);
  });
});

describe("a bad mesh file", () => {
  const faults: [string, string | Uint8Array, string][] = [
    ["a.stl", "", "a.stl is empty."],
    ["a.stl", STL.slice(0, STL.indexOf("endloop")), '6:12 The file ends where "endloop" should be.'],
    ["a.stl", STL.replace("6 0 0", "6,5 0 0"), '5:8 Expected a coordinate, and found "6,5".'],
    ["a.stl", STL.replace("6 0 0", "nan 0 0"), "5:8 A coordinate is NaN."],
    ["a.obj", "v 1 2\nv 1 2 3\n", "1:5 A vertex needs three coordinates, and this has 2."],
    ["a.obj", "v 1 2 3\nf 1 1 7\n", "2:7 There is no vertex 7"],
    ["a.obj", "v 1 2 3\n", "a.obj has no faces or lines."],
    ["a.obj", "<html>\n", "1:1 Expected a vertex (v)"],
    ["a.off", OFF.replace("3 1 2 3", "3 1 2 4"), "10:7 There is no vertex 4"],
    ["a.off", OFF.replace("6 0 0", "6 0"), "4:3 The line ends where a coordinate should be."],
    ["a.off", OFF.replace("4 4 0", "4 3 0"), "10:1 The file goes on after"],
    ["a.off", OFF.replace("4 4 0", "4 4000000000 0"), "The file ends where"],
    ["a.ply", PLY.replace("float y", "real y"), "6:10 Expected a type"],
    ["a.ply", PLY.replace("6 0 0", "6 0"), "12:3 The line ends where a coordinate should be."],
    ["a.ply", BINARY_PLY.slice(0, -2), `a.ply, byte ${BINARY_PLY.length - 4}: The file ends where`],
  ];
  for (const [name, content, message] of faults) {
    it(`is refused with: ${message}`, () => assertStringIncludes(errorOf(name, content), message));
  }

  it("is refused with the triangle in which a binary STL file ends", () => {
    assertStringIncludes(errorOf("a.stl", binaryStl().slice(0, 300)), "should have 24 triangles, and ends in number 5");
  });

  it("leaves the earlier surface", () => {
    using session = open(sample("cube"), {}, { "a.off": "OFF\n4" });
    assertThrows(() => session.run('load "a.off"'), LamellaError);
    assertEquals(session.value("facet_count"), 24);
  });
});
