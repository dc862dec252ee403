import type { Surface } from "../../model/surface.ts";
import type { Summary } from "../protocol.ts";

const MOST_POINTS = 600;

/** The energies that a surface has had. A step is any change, and a long run keeps only every so many. */
export class EnergyHistory {
  #surface: Surface | undefined;
  #kept: [step: number, energy: number][] = [];
  #stride = 1;
  #step = -1;
  #energy = NaN;

  /** The first and the latest are always among them. */
  get points(): Summary["history"] {
    return this.#step < 0 || this.#step % this.#stride === 0 ? this.#kept : [...this.#kept, [this.#step, this.#energy]];
  }

  /** Another surface starts another history. */
  observe(surface: Surface): void {
    if (surface !== this.#surface) this.#restart(surface);
    const { totalEnergy, mesh } = surface;
    if (totalEnergy === this.#energy || !Number.isFinite(totalEnergy) || mesh.vertices.count === 0) return;
    this.#energy = totalEnergy;
    if (++this.#step % this.#stride === 0) this.#kept.push([this.#step, totalEnergy]);
    if (this.#kept.length <= MOST_POINTS) return;
    this.#stride *= 2;
    this.#kept = this.#kept.filter(([step]) => step % this.#stride === 0);
  }

  #restart(surface: Surface): void {
    this.#surface = surface;
    this.#kept = [];
    this.#stride = 1;
    this.#step = -1;
    this.#energy = NaN;
  }
}
