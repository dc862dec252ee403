import { assert, assertEquals, assertRejects, assertStringIncludes, assertThrows } from "@std/assert";
import { parse } from "@std/csv/parse";
import { describe, it } from "@std/testing/bdd";
import { pointsOf } from "../../lib/library/sweep/grid.ts";
import { ResultFile } from "../../lib/library/sweep/result_file.ts";
import { CancelledError, LamellaError, sweep } from "../../mod.ts";
import { assertNear } from "../support.ts";

function scratchFile() {
  const folder = Deno.makeTempDirSync();
  const path = `${folder}/results.csv`;
  const rows = () => parse(Deno.readTextFileSync(path));
  return { path, rows, [Symbol.dispose]: () => Deno.removeSync(folder, { recursive: true }) };
}

describe("a sweep's grid", () => {
  it("has round values, with both ends", () => {
    const values = (from, to, count) => pointsOf({ a: { from, to, count } }).map(({ a }) => a);
    assertEquals(values(-0.3, 0.4, 8), [-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3, 0.4]);
    assertEquals([values(2, 5, 1), values(3e-200, 1e-200, 3), values(0, 0, 3)], [[2], [3e-200, 2e-200, 1e-200], [0]]);
  });

  it("is divided among shards without gap or overlap", () => {
    const shards = [1, 2, 3, 4].map((index) => pointsOf({ a: [1, 2], b: [3, 4, 5] }, { index, count: 4 }));
    assertEquals(shards.map((points) => points.map(({ a, b }) => `${a}${b}`)), [["13", "24"], ["14", "25"], ["15"], [
      "23",
    ]]);
  });

  it("refuses what is empty, not finite or huge", () => {
    const wide = { from: 0, to: 1, count: 2000 };
    for (const grid of [{}, { a: [] }, { a: [NaN] }, { a: { ...wide, count: 1.5 } }, { a: wide, b: wide }]) {
      assertThrows(() => pointsOf(grid), LamellaError);
    }
    assertThrows(() => pointsOf({ a: [1] }, { index: 0, count: 2 }), LamellaError, "counted from 1");
  });
});

describe("a sweep's file", () => {
  const columns = { parameters: ["a"], report: ["-area", 'f("x,y")'], job: "j1" };
  const row = (a) => ({ parameters: { a }, values: { "-area": -a, 'f("x,y")': 0.1 } });

  it("keeps text from being taken for a formula or a further cell", () => {
    using csv = scratchFile();
    const file = new ResultFile(csv.path, columns);
    file.add({ parameters: { a: 2 }, values: {}, error: '=cmd|"x",\nmore' });
    file.add(row(1));
    file.close();
    assertEquals(csv.rows(), [
      ["a", "'-area", 'f("x,y")', "error", "job"],
      ["1", "-1", "0.1", "", "j1"],
      ["2", "", "", `'=cmd|"x", more`, "j1"],
    ]);
  });

  it("drops a last line that a kill cut short", () => {
    using csv = scratchFile();
    Deno.writeTextFileSync(csv.path, `a,'-area,"f(""x,y"")",error,job\n1,-1,0.1,,j1\n2,-2,0.`);
    const file = new ResultFile(csv.path, columns);
    assertEquals([file.finished({ a: 1 }), file.finished({ a: 2 })], [row(1), undefined]);
    file.add(row(2));
    assertEquals(csv.rows()[2], ["2", "-2", "0.1", "", "j1"]);
    file.close();
  });

  it("is taken up as a spreadsheet saves it, and a result that is no number is worked out again", () => {
    using csv = scratchFile();
    const text = `\ufeffA;'-area;"f(""x,y"")";Error;Job;\r1; -1 ;0.1;;j1;\r;;;;;\r2;#REF!;0.1;;j1;\r3;-3;0.1;;j1;`;
    Deno.writeFileSync(csv.path, new Uint8Array(Uint16Array.from(text, (letter) => letter.charCodeAt(0)).buffer));
    const file = new ResultFile(csv.path, columns);
    assertEquals([1, 2, 3].map((a) => file.finished({ a })), [row(1), undefined, row(3)]);
    file.add(row(2));
    file.close();
    assertEquals(csv.rows().map(([, area]) => area), ["'-area", "-1", "-2", "-3"]);
    Deno.writeTextFileSync(csv.path, `a;'-area;"f(""x,y"")";error;job\n0,5;1;1;;j1\n`);
    assertThrows(() => new ResultFile(csv.path, columns), LamellaError, '"0,5" for a');
  });

  it("is left alone if it has other results, other text or another writer", () => {
    using csv = scratchFile();
    const file = new ResultFile(csv.path, columns);
    file.add(row(1));
    assertThrows(() => new ResultFile(csv.path, columns), LamellaError, "another sweep");
    file.close();
    assertThrows(() => new ResultFile(csv.path, { ...columns, job: "j2" }), LamellaError, "other commands");
    assertThrows(() => new ResultFile(csv.path, { ...columns, report: ["b"] }), LamellaError, "other columns");
    assertEquals(csv.rows().length, 2);
    Deno.writeTextFileSync(csv.path, "my notes");
    assertThrows(() => new ResultFile(csv.path, columns), LamellaError, "not a sweep's file");
    assertEquals(Deno.readTextFileSync(csv.path), "my notes");
  });
});

describe("sweep", () => {
  it("finds the energy of a spherical cap at each contact angle", async () => {
    const rows = await sweep("mound", { grid: { angle: { from: 60, to: 120, count: 3 } }, commands: "r 3; relax" });
    assertEquals(rows.map(({ parameters }) => parameters.angle), [60, 90, 120]);
    for (const { parameters: { angle }, values } of rows) {
      const cosine = Math.cos(angle * Math.PI / 180);
      assertNear(values.total_energy, Math.cbrt(9 * Math.PI * (1 - cosine) ** 2 * (2 + cosine)), 3e-3);
    }
  });

  it("makes rows of failed points, and runs only those and new ones again", async () => {
    using csv = scratchFile();
    const commands = 'if angle == 2 then system "true"; while angle == 3 do {}; if angle == 4 then quit 7; quit 0';
    const options = { commands, report: ["2*angle"], csv: csv.path, timeout: 2 };
    const [good, refused, slow, quitting] = await sweep("mound", { ...options, grid: { angle: [1, 2, 3, 4] } });
    assertEquals(good, { parameters: { angle: 1 }, values: { "2*angle": 2 } });
    assertStringIncludes(refused.error, "allowPrograms");
    assertStringIncludes(slow.error, "Timed out");
    assertStringIncludes(quitting.error, "status 7");
    const ran = [];
    const onRow = ({ parameters }) => ran.push(parameters.angle);
    const rows = await sweep("mound", {
      ...options,
      grid: { angle: [0, 1, 2] },
      allowPrograms: true,
      threads: 1,
      onRow,
    });
    assertEquals([ran, rows[1]], [[0, 2], good]);
    assertEquals(csv.rows().slice(1).map((cells) => cells[1]), ["0", "2", "4", "", ""]);
  });

  it("stops its workers when it is cancelled, and keeps the finished rows", async () => {
    using csv = scratchFile();
    const stop = new AbortController();
    const options = { grid: { angle: [1, 2, 3] }, commands: "while angle > 1 do {}", csv: csv.path, threads: 2 };
    await assertRejects(
      () => sweep("mound", { ...options, signal: stop.signal, onRow: () => stop.abort() }),
      CancelledError,
    );
    assertEquals(csv.rows().length, 2);
  });

  it("refuses a missing datafile and a parameter that is both fixed and swept", async () => {
    const grid = { angle: [1] };
    await assertRejects(() => sweep("no_such_file", { grid }), LamellaError, "Cannot open datafile");
    const error = await assertRejects(() => sweep("mound", { grid, parameters: { Angle: 2 } }), LamellaError);
    assert(/twice/.test(error.message));
  });
});
