import type { OutputStream } from "../../base/output_stream.ts";
import { ERASE_LINE, terminalWidth } from "../terminal/screen.ts";

const BAR_LENGTH = 30;

function clockTime(milliseconds: number): string {
  const seconds = Math.round(milliseconds / 1000);
  const twoDigits = (value: number): string => String(Math.floor(value) % 60).padStart(2, "0");
  return `${Math.floor(seconds / 3600)}:${twoDigits(seconds / 60)}:${twoDigits(seconds)}`;
}

/** One line of a terminal that shows how far a sweep has come. */
export class ProgressBar {
  readonly #start = performance.now();

  /** `skipped` points were finished before, and say nothing of the pace. */
  constructor(
    private readonly terminal: OutputStream,
    private readonly total: number,
    private readonly skipped: number,
  ) {}

  show(done: number, failed: number): void {
    const { total, skipped } = this;
    const bar = "#".repeat(Math.floor(BAR_LENGTH * done / total)).padEnd(BAR_LENGTH, "-");
    const left = (performance.now() - this.#start) / (done - skipped) * (total - done);
    const text = `[${bar}] ${done}/${total}${failed > 0 ? `, ${failed} failed` : ""}` +
      (done > skipped ? `, ${clockTime(left)} left` : "");
    this.terminal.write(ERASE_LINE + text.slice(0, terminalWidth() - 1));
  }

  erase(): void {
    this.terminal.write(ERASE_LINE);
  }
}
