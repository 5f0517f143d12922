import { type Alarm, isRate } from "./alarm";
import { RateOfChange } from "./rate-of-change";

export interface Verdict {
  /** What was compared with the threshold: the reading, or its rate in the alarm's direction. */
  value: number;
  change?: "raised" | "cleared";
}

/** The state of one alarm, from frame to frame. */
export class AlarmJudge {
  raised = false;
  /** Runs only from one judged frame to the next. */
  #clockMs = 0;
  #last?: { timeMs: number; reading: number };
  #paused = false;
  #beyondSinceMs?: number;
  #rate?: RateOfChange;
  /** The sum of the steps that pauses have put into the reading. */
  #steps = 0;

  /** For a frame during a flat-field correction. Its time counts towards no hold, and its step towards no rate. */
  pause(): void {
    this.#paused = true;
  }

  /** The next frame does not follow from the last, so holds and rates begin again. A raised alarm stays raised. */
  interrupt(): void {
    this.#last = undefined;
    this.#beyondSinceMs = undefined;
    this.#rate = undefined;
  }

  /** Undefined while a rate's window fills. */
  judge(alarm: Alarm, timeMs: number, reading: number): Verdict | undefined {
    if (this.#last && timeMs < this.#last.timeMs) this.interrupt();
    if (this.#last && this.#paused) this.#steps += reading - this.#last.reading;
    else if (this.#last) this.#clockMs += timeMs - this.#last.timeMs;
    this.#last = { timeMs, reading };
    this.#paused = false;
    // Readings come from a table of 32-bit floats, where 50.00 °C would otherwise be a hair beyond 50 °C.
    const [value, threshold] = isRate(alarm)
      ? [this.#rateOf(alarm, reading), alarm.threshold]
      : [reading, Math.fround(alarm.threshold)];
    if (value === null) return undefined;

    const excess = alarm.condition === "below" ? threshold - value : value - threshold;
    this.#beyondSinceMs = excess > 0 ? (this.#beyondSinceMs ?? this.#clockMs) : undefined;
    const held = this.#beyondSinceMs !== undefined && this.#clockMs - this.#beyondSinceMs >= alarm.holdS * 1000;
    const raised = this.raised ? excess > -alarm.hysteresis : held;
    if (raised === this.raised) return { value };
    this.raised = raised;
    return { value, change: raised ? "raised" : "cleared" };
  }

  #rateOf({ windowS, condition }: Alarm, reading: number): number | null {
    if (this.#rate?.windowS !== windowS) this.#rate = new RateOfChange(windowS);
    const rate = this.#rate.add(this.#clockMs / 1000, reading - this.#steps);
    return rate !== null && condition === "falling" ? -rate : rate;
  }
}
