// A flat foam coarsens as gas diffuses between its cells. By von Neumann's law a cell with n sides grows at the rate
// (π/3)(n − 6), so the mean area grows in proportion to time. Run: deno run -A docs/examples/coarsening.ts [cells]
import { Evolver } from "lamella";

const TIME_STEP = 0.005;
const STEPS_PER_ROW = 20;
const ROWS = 10;
/** Gas moves by scale × diffusion_coeff in a step of `g`. A tiny scale leaves the moving of walls to `relax`. */
const SCALE = 1e-6;

using foam = Evolver.foam({ cells: Number(Deno.args[0] ?? 100), dimension: 2, spread: 0.5 });
foam.refine(); // so that the walls can bend
foam.relax();
foam.run(`diffusion on; diffusion_coeff := ${TIME_STEP / SCALE}; m ${SCALE}`);

console.log("time\tcells\tmean area\tvariance of sides");
for (let row = 0; row <= ROWS; row++) {
  for (let step = 0; row > 0 && step < STEPS_PER_ROW; step++) {
    foam.iterate();
    foam.relax({ tolerance: 1e-3 }); // removes the cells that have vanished, and exchanges neighbours
  }
  const { cells } = foam.foamStats();
  const meanArea = foam.evaluate("avg(body, volume)");
  const variance = foam.evaluate("avg(facet cell, (sum(cell.vertex, valence == 3) - 6)^2)");
  console.log(
    [(row * STEPS_PER_ROW * TIME_STEP).toFixed(2), cells, meanArea.toFixed(4), variance.toFixed(3)].join("\t"),
  );
}
