import { assert, assertEquals } from "@std/assert";
import { after, before, describe, it } from "@std/testing/bdd";
import { ForcedGpu } from "../../gpu/accelerator.ts";
import { METHODS } from "../../lib/methods/catalog.ts";
import { commandsOf, datafileOf, nameOf, ROWS } from "../methods/method_cases.ts";
import { assertNear, hasGpu, open } from "../support.ts";

/** One row for each method that is a formula on patches or pairs, since each costs a few shaders and read-backs. */
const SHADER_ROWS = METHODS.filter(({ steer, name }) => name !== "gap_energy" && !steer && !name.startsWith("null_"))
  .flatMap(({ name }) => ROWS.find(({ method }) => method === name) ?? []);

describe("shaders give the CPU's value and force for", { skip: !hasGpu("f64") }, () => {
  let accelerator: ForcedGpu;
  before(() => void (accelerator = new ForcedGpu("f64")));
  after(() => accelerator.close());

  for (const row of SHADER_ROWS) {
    it(nameOf(row), () => {
      const runsBefore = accelerator.device.runs;
      const [cpu, gpu] = [{}, { accelerator }].map((options) => {
        using engine = open(datafileOf(row, "energy"), options);
        engine.run(commandsOf(row));
        const { gradients } = engine.evolver.solver.startMotion().evaluator;
        gradients.compute();
        assertEquals(engine.host.takeErrors(), "");
        return [engine.value("subject.value"), ...gradients.force];
      });
      assert(accelerator.device.runs > runsBefore, "the shaders did not run");
      cpu.forEach((expected, i) => assertNear(gpu[i], expected, 1e-9));
    });
  }
});
