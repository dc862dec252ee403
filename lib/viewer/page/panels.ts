/** The parts of the page that only show numbers and names. */
import type { ElementReport, Legend, Look, Reading, Summary } from "../protocol.ts";
import { scaleFor } from "./color_scale.ts";
import { byId, element, formatNumber, showText } from "./dom.ts";

/** Where the line of the plot may go, in the units of its viewBox. */
const PLOT = { width: 300, top: 14, bottom: 96 };

function showPlot(history: Summary["history"]): void {
  const energies = history.map(([, energy]) => energy);
  const [low, high] = [Math.min(...energies), Math.max(...energies)];
  const steps = history.at(-1)?.[0] ?? 0;
  const points = history.map(([step, energy]) => [
    PLOT.width * step / (steps || 1),
    PLOT.bottom + (PLOT.top - PLOT.bottom) * (energy - low) / (high - low || 1),
  ]);
  byId("plot-line").setAttribute("points", points.join(" "));
  byId("plot-high").textContent = steps > 0 ? formatNumber(high, 9) : "";
  byId("plot-low").textContent = steps > 0 ? formatNumber(low, 9) : "";
  byId("plot-steps").textContent = `step ${steps}`;
}

function readingRow({ name, value, target, pressure }: Reading): HTMLElement {
  const numbers = [value, target, pressure].map((number) => number === undefined ? "" : formatNumber(number, 6));
  return element("tr", ...[name, ...numbers].map((text) => element("td", text)));
}

export function showSummary({ title, counts, energy, measure, history, readings, omittedBodies }: Summary): void {
  document.title = `${title} · Lamella`;
  byId("title").textContent = title;
  byId("counts").textContent = Object.entries(counts).filter(([, count]) => count > 0)
    .map(([name, count]) => `${name} ${count.toLocaleString("en")}`).join(" · ");
  byId("energy").textContent = formatNumber(energy, 13);
  byId("measure-name").textContent = measure.name;
  byId("measure").textContent = formatNumber(measure.value, 13);
  showPlot(history);
  byId("readings-section").hidden = readings.length === 0;
  byId("readings").replaceChildren(...readings.map(readingRow));
  showText("omitted", omittedBodies > 0 ? `and ${omittedBodies} more bodies` : undefined);
}

export function showLegend(legend: Legend | undefined): void {
  showText("color-problem", legend?.problem);
  byId("legend").hidden = !legend || legend.problem !== undefined;
  if (!legend) return;
  const { stops, low, high } = scaleFor(legend);
  // Enough digits to tell the ends apart.
  const digits = high > low ? 3 + Math.log10(Math.max(-low, high) / (high - low)) : 6;
  const ticks = [low, (low + high) / 2, high].map((value) => formatNumber(value, Math.min(7, Math.ceil(digits))));
  byId("legend-title").textContent = `${legend.element} ${legend.expression}`;
  byId("legend-bar").style.background = `linear-gradient(to right, ${stops.join(", ")})`;
  byId("legend-ticks").replaceChildren(...ticks.map((tick) => element("span", tick)));
}

export function showCaptions(captions: Look["captions"]): void {
  byId("captions").replaceChildren(...captions.map(({ x, y, height, text }) => {
    const caption = element("span", text);
    Object.assign(caption.style, { left: `${100 * x}%`, bottom: `${100 * y}%`, fontSize: `${100 * height}cqh` });
    return caption;
  }));
}

export function showPicked(elements: readonly ElementReport[]): void {
  byId("picked").hidden = elements.length === 0;
  byId("picked").replaceChildren(...elements.flatMap(({ title, attributes }) => [
    element("h3", title),
    element("dl", ...attributes.flatMap(([name, value]) => [element("dt", name), element("dd", value)])),
  ]));
}
