import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Evolver } from "../../../mod.ts";
import { assertNear, hasProgram, open, sample } from "../../support.ts";

/** Debian's own Python, which is the one that sees python3-meshio. */
const PYTHON = "/usr/bin/python3";
const FORMATS = { stl: 1e-6, obj: 1e-14, ply: 1e-14, off: 1e-14 };

function outputOf(program: string, ...args: string[]) {
  const { success, stdout } = new Deno.Command(program, { args }).outputSync();
  return success ? new TextDecoder().decode(stdout) : undefined;
}

function inFolder(work: (folder: string) => void) {
  const folder = Deno.makeTempDirSync();
  try {
    work(folder);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

describe("export and then import", () => {
  for (const [format, tolerance] of Object.entries(FORMATS)) {
    it(`keeps the counts, area and volumes of a double bubble in ${format}`, () => {
      using session = open(sample("double_bubble"));
      session.run(`r; g 5; export "a.${format}"`);
      const measures = "vertex_count edge_count facet_count body_count total_area min(body,volume) max(body,volume)";
      const before = measures.split(" ").map(session.value);
      session.run(`load "a.${format}"`);
      measures.split(" ").forEach((name, i) => assertNear(session.value(name), before[i], tolerance, name));
    });
  }

  for (const format of ["obj", "ply", "off"]) {
    it(`keeps the length of a knot in ${format}`, () => {
      using session = open(sample("trefoil"));
      const length = session.value("sum(edge, length)");
      session.run(`export "a.${format}"; load "a.${format}"`);
      assertNear(session.value("total_length"), length, 1e-14);
    });
  }

  it("gives each cell of a periodic foam as a closed body, even if it touches itself", () => {
    using session = open(sample("kelvin"));
    const volume = session.value("body[2].volume");
    session.run('export_bodies "cell.obj"; load "cell_2.obj"');
    assertEquals(["body_count", "sum(edge, valence != 2)"].map(session.value), [1, 0]);
    assertNear(session.value("body[1].volume"), volume, 1e-14);
  });

  it("works through the library", () =>
    inFolder((folder) => {
      using cube = Evolver.fromText(sample("cube"));
      cube.export(`${folder}/a.STL`);
      assertEquals(cube.exportBodies(`${folder}/b.ply`), [`${folder}/b_1.ply`]);
      using copy = Evolver.load(`${folder}/a.STL`);
      assertNear(copy.area, 6, 1e-14);
    }));
});

describe("export", () => {
  it("names the formats that it knows", () => {
    using session = open(sample("cube"));
    assertThrows(() => session.run('export "a.jpg"'), Error, ".png, .svg, .stl, .obj, .ply, .off, .glb, .vtu");
  });

  it("leaves an earlier file whole if it fails", () => {
    using session = open(sample("trefoil"), {}, { "a.stl": "earlier" });
    assertThrows(() => session.run('export "a.stl"'), Error, "STL holds only facets");
    assertThrows(() => session.run('show_expr edges where 0; export "a.stl"'), Error, "No facet or edge is shown");
    assertThrows(() => session.run('export_bodies "a.stl"'), Error, "no bodies");
    assertEquals(session.system.textOf("a.stl"), "earlier");
  });

  it("reserves no name", () => {
    using session = open(sample("cube"));
    assertEquals(session.run("export := 3\nprint export").trim(), "3");
  });
});

describe("independent readers", () => {
  const hasMeshio = hasProgram(PYTHON) && outputOf(PYTHON, "-c", "import meshio") !== undefined;

  it("meshio finds the counts, bodies and attributes", { skip: !hasMeshio }, () =>
    inFolder((folder) => {
      using ev = Evolver.fromText(sample("cube"));
      ev.run("define vertex attribute heat real[2]\nset vertex heat[2] id/2");
      const paths = ["stl", "obj", "ply", "off", "vtu"].map((format) => `${folder}/a.${format}`);
      for (const path of paths) ev.export(path);
      const script = `import meshio, sys
for path in sys.argv[1:]:
    mesh = meshio.read(path)
    print(len(mesh.points), len(mesh.cells_dict["triangle"]))
print(mesh.cell_data["frontbody"][0].sum(), mesh.point_data["heat"][2][1])`;
      assertEquals(outputOf(PYTHON, "-c", script, ...paths), `${"14 24\n".repeat(5)}24 1.5\n`);
    }));

  it("assimp finds the faces of a GLB file", { skip: !hasProgram("assimp") }, () =>
    inFolder((folder) => {
      using ev = Evolver.fromText(sample("cube"));
      ev.export(`${folder}/a.glb`);
      const report = outputOf("assimp", "info", `${folder}/a.glb`)!.replace(/ +/g, " ");
      assertStringIncludes(report, "Vertices: 14\nFaces: 24\n");
    }));
});
