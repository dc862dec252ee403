import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { CancelledError, Evolver, formula, LamellaError } from "../../mod.ts";
import { assertNear, hasGpu, sample } from "../support.ts";

const AREA = {
  name: "own_area",
  element: "facet",
  density: (_, tangents) => formula.spannedMeasure(tangents),
} as const;

describe("the library", () => {
  it("keeps instances apart", () => {
    using first = Evolver.fromText(sample("mound"));
    using second = Evolver.fromText(sample("mound"), { parameters: { angle: 120 } });
    first.run("mine := 1; r");
    assertEquals([first.parameters.angle, second.parameters.angle, second.parameters.mine], [60, 120, undefined]);
    assertNear(second.energy, 5.5, 1e-14);
  });

  it("names a parameter that the datafile lacks", () => {
    assertThrows(
      () => Evolver.fromText(sample("mound"), { parameters: { angel: 1 } }),
      LamellaError,
      "Did you mean angle?",
    );
  });

  it("throws errors with their place, and goes on working", () => {
    using ev = Evolver.fromText(sample("cube"));
    const error = assertThrows(() => ev.run("g\nprint nonsense"), LamellaError, "nonsense");
    assertEquals([error.place.line, error.place.column], [2, 7]);
    assertEquals(ev.run('printf "%d", vertex_count; quit 3; print 1'), "14");
  });

  it("refuses programs unless they are allowed", () => {
    using ev = Evolver.fromText(sample("cube"));
    for (const commands of ['system "true"', 'print 1 | "true"', 'chdir "."']) {
      assertThrows(() => ev.run(commands), LamellaError, "allowPrograms");
    }
    using trusting = Evolver.fromText(sample("cube"), { allowPrograms: true });
    assertEquals(trusting.run('system "exit 0"'), "");
  });

  it("cancels between steps, and fails once closed", () => {
    const ev = Evolver.fromText(sample("cube"));
    const stop = new AbortController();
    const steps = [];
    const onStep = ({ step }) => steps.push(step) === 2 && stop.abort();
    ev.refine(2);
    assertThrows(() => ev.relax({ onStep, signal: stop.signal }), CancelledError);
    assertEquals(steps, [1, 2]);
    ev.close();
    assertThrows(() => ev.iterate(), LamellaError, "closed");
  });

  it("repeats a run bit for bit from a snapshot, across changes to the mesh and the model", () => {
    using ev = Evolver.fromText(sample("mound"));
    ev.run("define vertex attribute tag real; r; g 3; set vertex tag id; delete edge[30]");
    const saved = ev.snapshot();
    const detour = () => {
      const printed = ev.run(
        "angle := 80; j 0.01; r; U; g 4; set body target 2; quadratic; g; print sum(vertex, tag*id)",
      );
      return [printed, ev.positions, ev.mesh().facetCorners];
    };
    const [energy, first] = [ev.energy, detour()];
    ev.restore(saved);
    assertEquals([ev.energy, ev.parameters.angle, ev.bodies[0].target], [energy, 60, 1]);
    assertEquals(detour(), first);
  });

  it("gives the mesh and any expression as arrays in one order", () => {
    using ev = Evolver.fromText(sample("cube"));
    ev.run("r; g; delete edge[5]");
    const { positions, edges, facetStarts } = ev.mesh();
    assertEquals(facetStarts.length, ev.evaluate("facet_count") + 1);
    ev.values("edge", "length").forEach((length, i) => {
      const along = [0, 1, 2].map((axis) =>
        positions[3 * edges[2 * i] + axis] - positions[3 * edges[2 * i + 1] + axis]
      );
      assertNear(Math.hypot(...along), length, 1e-14);
    });
    assertThrows(() => ev.setValues("facet", "tension", [1]), LamellaError, "numbers are needed");
  });

  it("refuses positions that are too large, and moves no vertex", () => {
    using ev = Evolver.fromText(sample("cube"));
    const before = ev.positions;
    assertThrows(() => ev.positions = before.map((x) => x + 1).with(5, 1e200), LamellaError, "size at most");
    assertEquals(ev.positions, before);
  });

  it("says which index of a shape is wrong", () => {
    const vertices = [[0, 0, 0], [1, 0, 0], [0, 1, 0]];
    assertThrows(() => Evolver.fromShape({ vertices, faces: [[0, 1, 3]] }), LamellaError, "There is no vertex 3");
  });

  it("builds strings from a shape", () => {
    const square = [[0, 0], [1, 0], [1, 1], [0, 1]];
    using ev = Evolver.fromShape({
      model: "string",
      vertices: square,
      faces: [[0, 1, 2, 3]],
      bodies: [{ faces: [0], volume: Math.PI }],
    });
    assertNear(ev.relaxTo(1e-6).extrapolatedEnergy, 2 * Math.PI, 1e-6);
  });
});

describe("a method of one's own", () => {
  const withOwnArea = (options) => {
    const ev = Evolver.fromText(`quantity skin energy method own_area global\n${sample("cube")}`, {
      methods: [AREA],
      ...options,
    });
    ev.run("set facet tension 0; r");
    return ev;
  };

  it("has the gradient and the Hessian of the built-in one that it repeats", () => {
    using own = withOwnArea({});
    using plain = Evolver.fromText(sample("cube"));
    plain.refine();
    for (const ev of [own, plain]) ev.iterate(5), ev.newton(2);
    assertNear(own.quantities.skin.value, plain.energy, 1e-12);
    own.eigenvalues(4).forEach((value, i) => assertNear(value, plain.eigenvalues(4)[i], 1e-9));
  });

  it("runs on the GPU", { skip: !hasGpu("f64") }, () => {
    using gpu = withOwnArea({ gpu: true });
    using cpu = withOwnArea({ gpu: false });
    assert(/own_area: on the GPU/.test(gpu.run("verbose on; g 3")));
    assertNear(gpu.energy, cpu.iterate(3).energy, 1e-10);
  });
});
