import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { ForcedGpu, GpuIfWorthwhile } from "../../gpu/accelerator.ts";
import { assertNear, hasGpu, open, sample } from "../support.ts";

const WITH_INTEGRAND = (integrand: string) =>
  `quantity extra energy modulus 0.01 method facet_scalar_integral global\nscalar_integrand: ${integrand}\n${
    sample("cube")
  }`;

for (const [precision, tolerance] of [["f64", 1e-9], ["f32", 1e-5]] as const) {
  describe(`the GPU in ${precision}`, { skip: !hasGpu(precision) }, () => {
    const withGpu = (test) => () => {
      const accelerator = new ForcedGpu(precision);
      try {
        test(accelerator);
      } finally {
        accelerator.close();
      }
    };

    for (const name of ["cube", "mound", "kelvin"]) {
      it(
        `agrees with the CPU after g 20 on ${name}`,
        withGpu((accelerator) => {
          using cpu = open(sample(name));
          using gpu = open(sample(name), { accelerator });
          const before = accelerator.device.runs;
          for (const engine of [cpu, gpu]) engine.run("r; g 20");
          assert(accelerator.device.runs - before >= (precision === "f64" ? 20 : 5), "the shaders did not run");
          assertEquals(gpu.host.takeErrors(), "");
          assertNear(gpu.value("total_energy"), cpu.value("total_energy"), tolerance);
          assertNear(gpu.value("body[1].volume"), cpu.value("body[1].volume"), tolerance);
          assertMatch(accelerator.description, new RegExp(`^GPU: .+, ${precision}$`));
        }),
      );
    }

    it(
      "gives the forces of a user's integrand with every kind of function",
      withGpu((accelerator) => {
        const datafile = WITH_INTEGRAND(
          "sin(9*x)*cos(y-4) + exp(-3*z) + log(2+x) + atan2(y+2,x-3) + (2+z)^1.7 + tan(x/2) + asin(y/2) + acos(z/2)" +
            " + tanh(x) + sinh(y) + cosh(z) + asinh(x) + atanh(y/2) + (x < y ? sqrt(y-x) : abs(z)*floor(x+4.2))",
        );
        const forces = [{}, { accelerator }].map((options) => {
          using engine = open(datafile, options);
          engine.run("set vertex x x+0.013*id; m 0; g");
          assertEquals(engine.host.takeErrors(), "");
          engine.evolver.solver.cache.recordMotion();
          return engine.evolver.surface.mesh.vertices.force;
        });
        forces[0].forEach((force, i) => assertNear(forces[1][i], force, precision === "f64" ? 1e-12 : 1e-5));
      }),
    );

    it(
      "leaves to the CPU what shaders cannot express, and says why",
      withGpu((accelerator) => {
        using cpu = open(WITH_INTEGRAND("ellipticK(x/4)"));
        using gpu = open(WITH_INTEGRAND("ellipticK(x/4)"), { accelerator });
        cpu.run("g 2");
        const said = gpu.run("verbose on; g 2");
        assertStringIncludes(said, "facet_scalar_integral: on the CPU, because shaders have no elliptic");
        assertStringIncludes(said, "facet_volume: on the GPU");
        assertNear(gpu.value("total_energy"), cpu.value("total_energy"), tolerance);
      }),
    );

    it(
      "hands over to the CPU, with a warning, when the device is lost",
      withGpu((accelerator) => {
        using cpu = open(sample("cube"));
        using gpu = open(sample("cube"), { accelerator });
        cpu.run("r; g 4");
        gpu.run("r; g");
        accelerator.device.close();
        gpu.run("g 3");
        assertStringIncludes(gpu.host.takeErrors(), "the CPU takes over");
        assertNear(gpu.value("total_energy"), cpu.value("total_energy"), tolerance);
      }),
    );
  });
}

describe("the default choice", () => {
  it("keeps a small mesh on the CPU", () => {
    using plain = open(sample("cube"));
    using engine = open(sample("cube"), { accelerator: new GpuIfWorthwhile() });
    assertEquals(engine.run("verbose on; g 3"), plain.run("verbose on; g 3"));
  });
});
