/** Words that shake the surface. */
import { sprintf } from "../../base/c_format.ts";
import { LamellaError } from "../../base/errors.ts";
import { dotProduct, sizeOfSurface } from "../../model/geometry.ts";
import type { Surface } from "../../model/surface.ts";
import { jiggle, ripple, type Wave } from "../../solve/perturbations.ts";
import type { Engine, LanguageWord } from "../engine.ts";
import { command } from "../entries.ts";

function chooseTemperature(engine: Engine, given: number | undefined): void {
  const { settings } = engine.surface;
  const prompt = sprintf("Enter temperature for jiggling (default %f): ", settings.temperature);
  settings.temperature = given ?? engine.askNumber(prompt) ?? settings.temperature;
}

function jiggleOnce(engine: Engine, temperature?: number): void {
  chooseTemperature(engine, temperature);
  jiggle(engine.surface);
  engine.recalculate();
  engine.output.message("One jiggle done.\n");
}

function toggleJiggling(engine: Engine, temperature?: number): void {
  const { settings } = engine.surface;
  settings.jiggle = !settings.jiggle;
  engine.output.message(settings.jiggle ? "Now jiggling on every move.\n" : "Jiggling on every move disabled.\n");
  if (settings.jiggle) chooseTemperature(engine, temperature);
}

/** The wave of the last `longj`, which the next one offers again. */
class LastWave {
  wave: Wave | undefined;
}

/** Uniform in the ball whose radius is the surface's size. */
function randomVector(surface: Surface): Float64Array {
  const { mesh: { dimension }, random } = surface;
  const radius = sizeOfSurface(surface) || 1;
  for (;;) {
    const vector = Float64Array.from({ length: dimension }, () => 2 * random.next() - 1);
    if (dotProduct(vector, vector, dimension) <= 1) return vector.map((part) => part * radius);
  }
}

/** An empty reply keeps the numbers, and "r" draws them at random. */
function askNumbers(engine: Engine, what: string, present: Float64Array, draw: () => Float64Array): Float64Array {
  const reply = engine.ask(`Enter ${what} (${Array.from(present, (part) => sprintf("%f", part)).join()};r): `).trim();
  if (reply === "") return present;
  if (reply === "r") return draw();
  const numbers = Float64Array.from(reply.split(/[\s,]+/), Number);
  if (numbers.length === present.length && numbers.every(Number.isFinite)) return numbers;
  throw new LamellaError(`The ${what} must be ${present.length} numbers, or r for random ones. Nothing has moved.`);
}

function longJiggle(engine: Engine): void {
  const { surface } = engine;
  const { dimension } = surface.mesh;
  const state = engine.stateOf(LastWave);
  const last = state.wave ??
    { wavevector: new Float64Array(dimension), phase: 0, amplitude: new Float64Array(dimension) };
  const wavevector = askNumbers(engine, "wave vector", last.wavevector, () => {
    const wavelength = randomVector(surface);
    return wavelength.map((part) => 2 * Math.PI * part / dotProduct(wavelength, wavelength, dimension));
  });
  const randomPhase = (): Float64Array => Float64Array.of(2 * Math.PI * surface.random.next());
  const [phase] = askNumbers(engine, "phase", Float64Array.of(last.phase), randomPhase);
  const amplitude = askNumbers(engine, "amplitude", last.amplitude, () => randomVector(surface));
  ripple(surface, state.wave = { wavevector, phase, amplitude });
  engine.recalculate();
  engine.output.message("One long jiggle done.\n");
}

export const JIGGLE_WORDS: readonly LanguageWord[] = [
  command({
    name: "j",
    help: "Moves every free vertex at random, by about the temperature times the mean edge length.",
    takes: ["number?"],
    run: jiggleOnce,
  }),
  command({
    name: "J",
    help: "Turns jiggling after every gradient step on or off.",
    takes: ["number?"],
    run: toggleJiggling,
  }),
  command({
    name: "longj",
    help: "Moves every free vertex along a sine wave, whose wave vector, phase and amplitude it asks for.",
    run: longJiggle,
  }),
];
