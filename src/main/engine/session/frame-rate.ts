const WINDOW_MS = 2000;
/** A silence of so many periods means that the rate has fallen to nothing. */
const SILENT_PERIODS = 4;

/** Frames a second, from the frames' own times, which a busy computer does not disturb. */
export class FrameRate {
  readonly #timesMs: number[] = [];
  #arrivedMs = 0;

  add(timeMs: number, nowMs: number): void {
    const times = this.#timesMs;
    if (timeMs < (times.at(-1) ?? 0)) times.length = 0;
    times.push(timeMs);
    while (times.length > 2 && timeMs - times[0]! > WINDOW_MS) times.shift();
    this.#arrivedMs = nowMs;
  }

  perSecond(nowMs: number): number {
    const times = this.#timesMs;
    const periodMs = (times.at(-1)! - times[0]!) / (times.length - 1);
    if (!(periodMs > 0) || nowMs - this.#arrivedMs > Math.max(WINDOW_MS, SILENT_PERIODS * periodMs)) return 0;
    return Math.round(10_000 / periodMs) / 10;
  }
}
