import { type Frame, steadyTimeMs } from "../frame";
import { quantile } from "./quantile";

/** A step from frame to frame is a gap if it is longer than both. Shorter ones are jitter, or a few dropped frames. */
const MIN_GAP = { usualSteps: 5, seconds: 0.25 };
/** The usual step is the median of so many, which follows a change of the frame rate. */
const RECENT_STEPS = 7;
/** Some cameras fall silent around a flat-field correction. A longer silence is a gap all the same. */
const MAX_PAUSE_STEP_S = 2;

const isGap = (stepS: number, usualS: number): boolean =>
  stepS > Math.max(MIN_GAP.usualSteps * usualS, MIN_GAP.seconds);

/**
 * The clock of an analysis, which tells the time that its frames cover from the time that has passed. Every frame is
 * given to `arrive`, and then to `use` or `skip` unless it brings nothing new.
 */
export class ObservedTime {
  /** Of the latest frame to arrive, since the first. */
  timeS = 0;
  observedS = 0;
  /** Without flat-field corrections and a camera's start. */
  readonly gaps = { count: 0, totalS: 0 };
  #longestGapS = 0;
  #startMs?: number;
  /** Time that a sleeping computer's steady clock did not count. */
  #sleptS = 0;
  #usedS?: number;
  readonly #stepsS: number[] = [];
  #arrivalStepS = 0;
  // These three are of the time since the last frame that was used.
  #interrupted = false;
  #pausedS = 0;
  #isPaused = false;

  /** One that lasts to the end counts too. */
  get longestGapS(): number {
    const openS = this.timeS - (this.#usedS ?? 0) - this.#pausedS;
    return Math.max(this.#longestGapS, openS);
  }

  /** `gapMs` is how long the session saw nothing before the frame. Returns the time since the frame before. */
  arrive(frame: Frame, gapMs?: number): number {
    this.#startMs ??= steadyTimeMs(frame);
    const beforeS = this.timeS;
    const steadyS = (steadyTimeMs(frame) - this.#startMs) / 1000;
    if (gapMs !== undefined && this.#usedS !== undefined) {
      this.#interrupted = true;
      const uncountedS = gapMs / 1000 - (steadyS + this.#sleptS - this.#usedS);
      if (uncountedS > MIN_GAP.seconds) this.#sleptS += uncountedS;
    }
    this.timeS = steadyS + this.#sleptS;
    this.#arrivalStepS = Math.max(this.timeS - beforeS, 0);
    if (this.#isPaused) this.#countPause();
    return this.#arrivalStepS;
  }

  /** `isPause` is for a flat-field correction or a camera's start, which is not observed but is no gap either. */
  skip(isPause: boolean): void {
    if (isPause && !this.#isPaused) this.#countPause();
    this.#isPaused = isPause;
    this.#interrupted = true;
  }

  /** Returns how long nothing was observed before the frame. */
  use(): number {
    const isFirst = this.#usedS === undefined;
    const stepS = Math.max(this.timeS - (this.#usedS ?? 0), 0);
    const steps = this.#stepsS;
    // The first step had none before it to be judged by.
    if (steps.length === 1 && !this.#interrupted && stepS > 0 && isGap(steps[0]!, stepS)) {
      this.observedS -= steps[0]! - stepS;
      this.#noteGap(steps[0]!);
      steps[0] = stepS;
    }
    const usualS = steps.length > 0 ? quantile(steps, 0.49) : undefined;
    const unseen = isFirst || this.#interrupted || (usualS !== undefined && isGap(stepS, usualS));
    // A frame stands for one usual step.
    const seenS = unseen ? Math.min(stepS, usualS ?? 0) : stepS;
    if (unseen && stepS - this.#pausedS > Math.max(seenS, MIN_GAP.seconds)) this.#noteGap(stepS - this.#pausedS);
    if (!isFirst && !this.#interrupted && stepS > 0 && steps.push(stepS) > RECENT_STEPS) steps.shift();
    this.observedS += seenS;
    this.#usedS = this.timeS;
    [this.#interrupted, this.#pausedS, this.#isPaused] = [false, 0, false];
    return isFirst ? 0 : stepS - seenS;
  }

  #countPause(): void {
    this.#pausedS += Math.min(this.#arrivalStepS, MAX_PAUSE_STEP_S);
  }

  #noteGap(lengthS: number): void {
    this.gaps.count++;
    this.gaps.totalS += lengthS;
    this.#longestGapS = Math.max(this.#longestGapS, lengthS);
  }
}
