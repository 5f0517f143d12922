const REDRAW_MS = 100;
const QUIET_START_MS = 300;
const BAR_CELLS = 24;
const ERASE_LINE = "\r\x1b[K";

/** One line on standard error that is redrawn in place. Shows nothing for quick work, or off a terminal. */
export class Progress {
  #nextDrawMs = performance.now() + QUIET_START_MS;
  #shown = false;

  /** `fraction` runs from 0 to 1, and is left out where the end is not known. */
  show(text: string, fraction?: number): void {
    if (!process.stderr.isTTY || performance.now() < this.#nextDrawMs) return;
    this.#nextDrawMs = performance.now() + REDRAW_MS;
    this.#shown = true;
    const line = fraction === undefined ? text : `${bar(fraction)} ${text}`;
    // A line that wraps could not be erased.
    process.stderr.write(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  }

  /** Call before printing anything else, and at the end. */
  clear(): void {
    if (this.#shown) process.stderr.write(ERASE_LINE);
    this.#shown = false;
  }
}

function bar(fraction: number): string {
  const filled = "#".repeat(Math.round(Math.min(Math.max(fraction, 0), 1) * BAR_CELLS));
  return `[${filled.padEnd(BAR_CELLS, "-")}] ${String(Math.floor(fraction * 100)).padStart(3)} %`;
}
