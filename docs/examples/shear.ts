// Quasi-static shear: strain a foam a little, relax it, and measure its stress. The stress first rises elastically,
// and then falls in steps as cells exchange neighbours. Run: deno run -A docs/examples/shear.ts [cells] [dimension]
import { Evolver } from "lamella";

const STRAIN_STEP = 0.05;
const STEPS = 40;

const dimension = Deno.args[1] === "3" ? 3 : 2;
using foam = Evolver.foam({ cells: Number(Deno.args[0] ?? 64), dimension, spread: 0.3 });
if (dimension === 2) foam.refine(); // so that the walls can bend

console.log("strain\tshear stress\tnormal difference\tenergy");
for (let step = 0; step <= STEPS; step++) {
  if (step > 0) {
    // The vertices and the periods move alike, so no cell's volume changes.
    foam.run(`set vertex x x + ${STRAIN_STEP}*y; shear += ${STRAIN_STEP}; recalc`);
  }
  const { problem } = foam.relax({ tolerance: 1e-4 });
  if (problem) console.warn(`Not in equilibrium: ${problem}.`);
  const [[xx, xy], [, yy]] = foam.foamStats().stress;
  console.log([foam.parameters.shear, xy, xx - yy, foam.energy].map((value) => value.toFixed(4)).join("\t"));
}
