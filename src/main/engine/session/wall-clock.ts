import { uptime } from "node:os";
import { nowMs } from "../../../core/frame";
import { formatDuration } from "../../../core/recording/format-amounts";

/** A smaller difference is left alone, so that jitter moves no frame's time. */
const MIN_STEP_MS = 1000;
/** Some systems tell their uptime only to the second. */
const MIN_SUSPEND_MS = 1500;

/** Rises while the computer sleeps, on systems whose monotonic clock stands still meanwhile. */
const uptimeLeadMs = (): number => uptime() * 1000 - nowMs();

/**
 * Turns the monotonic times that drivers stamp into times of day. A suspend is time that passed, so it goes into
 * intervals. A correction of the clock is not, so it is kept apart.
 */
export class WallClock {
  /** The corrections since this was made. */
  shiftMs = 0;
  readonly #onCorrected: (message: string) => void;
  #steadyOffsetMs = 0;
  #uptimeLeadMs = uptimeLeadMs();

  constructor(onCorrected: (message: string) => void) {
    this.#onCorrected = onCorrected;
    this.#steadyOffsetMs = this.#stepMs();
  }

  /** For intervals. It is comparable with `steadyTimeMs` of a stamped frame. */
  steadyMs(): number {
    this.#follow();
    return nowMs() + this.#steadyOffsetMs;
  }

  nowMs(): number {
    return this.steadyMs() + this.shiftMs;
  }

  stamp<Timed extends { timeMs: number }>(frame: Timed): Timed {
    this.#follow();
    const { shiftMs } = this;
    if (shiftMs === 0 && this.#steadyOffsetMs === 0) return frame;
    const timeMs = frame.timeMs + this.#steadyOffsetMs + shiftMs;
    return { ...frame, timeMs, ...(shiftMs !== 0 && { clockShiftMs: shiftMs }) };
  }

  #stepMs(): number {
    // Read on both sides of the wall clock, so that being descheduled in between does not pass for a step.
    const [beforeMs, wallMs, afterMs] = [nowMs(), Date.now(), nowMs()];
    const stepMs = wallMs - afterMs - this.#steadyOffsetMs - this.shiftMs;
    return Math.abs(stepMs) > MIN_STEP_MS + afterMs - beforeMs ? stepMs : 0;
  }

  #follow(): void {
    if (this.#stepMs() === 0) return;
    const sleptMs = uptimeLeadMs() - this.#uptimeLeadMs;
    this.#uptimeLeadMs += sleptMs;
    if (sleptMs > MIN_SUSPEND_MS) this.#steadyOffsetMs += sleptMs;
    const stepMs = this.#stepMs();
    if (stepMs === 0) return;
    this.shiftMs += stepMs;
    const amount = formatDuration(Math.round(Math.abs(stepMs) / 1000) * 1000);
    this.#onCorrected(`The computer's clock was put ${stepMs > 0 ? "forward" : "back"} by ${amount}`);
  }
}
