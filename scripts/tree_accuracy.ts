/**
 * Measures the error and the cost of `pair_theta` on a trefoil knot under knot_energy.
 *
 *     deno run -A scripts/tree_accuracy.ts vertices theta...
 */
import { ScriptEngine } from "../lib/commands/script_engine.ts";
import { MemoryHost } from "../lib/io/system/memory_host.ts";
import { MemorySystem } from "../lib/io/system/memory_system.ts";

const TIMED_STEPS = 5;

/** The charges are scaled so that their energy is about as large as the length. */
function trefoil(count: number): string {
  const ids = Array.from({ length: count }, (_, i) => i + 1);
  const vertices = ids.map((id) => {
    const angle = 2 * Math.PI * id / count;
    const radius = 2 + Math.cos(3 * angle);
    return `${id} ${radius * Math.cos(2 * angle)} ${radius * Math.sin(2 * angle)} ${Math.sin(3 * angle)}\n`;
  });
  const edges = ids.map((id) => `${id} ${id} ${id % count + 1}\n`);
  return `string\nquantity charges energy modulus ${1e4 / count ** 3} method knot_energy global\n` +
    `vertices\n${vertices.join("")}edges\n${edges.join("")}`;
}

function measure(engine: ScriptEngine, theta: number): { energy: number; force: Float64Array } {
  engine.execute(`pair_theta := ${theta}`);
  const { gradients } = engine.solver.startMotion().evaluator;
  gradients.compute();
  return { energy: engine.evaluateText("charges.value"), force: gradients.force.slice() };
}

function secondsForStep(engine: ScriptEngine): number {
  engine.execute("g 2");
  const start = performance.now();
  engine.execute(`g ${TIMED_STEPS}`);
  return (performance.now() - start) / 1000 / TIMED_STEPS;
}

const length = (vector: Float64Array): number => Math.sqrt(vector.reduce((total, entry) => total + entry * entry, 0));

const [count, ...thetas] = Deno.args.map(Number);
const engine = new ScriptEngine(new MemoryHost([], new MemorySystem({ "knot.fe": trefoil(count) })), {});
engine.execute('load "knot.fe"');
engine.execute("quantities_only on");
const exact = measure(engine, 0);
const errors = thetas.map((theta) => {
  const { energy, force } = measure(engine, theta);
  const forceError = length(force.map((entry, i) => entry - exact.force[i])) / length(exact.force);
  const energyError = Math.abs(energy / exact.energy - 1);
  return `energy error ${energyError.toExponential(1)}, force error ${forceError.toExponential(1)}`;
});
engine.execute("quantities_only off");
thetas.forEach((theta, i) => {
  engine.execute(`pair_theta := ${theta}`);
  console.log(`theta ${theta}: ${errors[i]}, ${secondsForStep(engine).toFixed(3)} s a step`);
});
engine.close();
