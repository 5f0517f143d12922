import type { Frame } from "../../../core/frame";
import { steadyTimeMs } from "../../../core/frame";
import type { StreamCondition } from "../../../core/measure/validity";
import { conversionFor } from "../../../core/radiometry/conversion";
import { isPause } from "../../../core/recording/events-between";
import type { OpenedSource } from "../sources/opened-source";

/** A sensor's noise changes every frame. Some cameras repeat each a few times, to fill a faster video format. */
const FROZEN_MS = 500;
/** No camera's flat-field correction takes this long. */
const MAX_FFC_MS = 10_000;
const MIN_STALE_MS = 2000;
const STALE_PERIODS = 5;
const RECENT_STEPS = 3;

/** Decides, from one live frame to the next, whether time went unobserved and whether the video is frozen. */
export class StreamWatch {
  readonly #source: OpenedSource;
  readonly #expectsRepeats: boolean;
  readonly #stepsMs: number[] = [];
  #last?: Frame;
  #changedMs = 0;
  #ffcStartMs?: number;
  #interrupted = false;

  constructor(source: OpenedSource, expectsRepeats: boolean) {
    this.#source = source;
    this.#expectsRepeats = expectsRepeats;
  }

  /** As the source states it, or as it has lately been if that is slower. One long step is not enough for that. */
  get periodMs(): number {
    const middleMs = this.#stepsMs.length < RECENT_STEPS ? 0 : this.#stepsMs.toSorted((a, b) => a - b)[1]!;
    return Math.max(this.#statedPeriodMs, middleMs);
  }

  /** How old a frame may be and still stand for the present. The pace of a camera that has gone idle tells nothing. */
  maxAgeMs(isIdle: boolean): number {
    return Math.max(MIN_STALE_MS, STALE_PERIODS * (isIdle ? this.#statedPeriodMs : this.periodMs));
  }

  /** The next frame does not follow from the last, however soon it comes. */
  interrupt(): void {
    this.#interrupted = true;
  }

  /** The video was stopped on purpose, so the pause is no gap. */
  forget(): void {
    this.#last = this.#ffcStartMs = undefined;
  }

  /** `waitedMs` is for a pipe, whose frames are timed by its rate however late they come. */
  take(given: Frame, waitedMs = 0): { frame: Frame; condition: StreamCondition } {
    const last = this.#last;
    const timeMs = steadyTimeMs(given);
    const stepMs = last ? Math.max(timeMs - steadyTimeMs(last), waitedMs) : 0;
    const isGap = last !== undefined && (this.#interrupted || isPause(stepMs, this.periodMs));
    if (last && this.#stepsMs.push(stepMs) > RECENT_STEPS) this.#stepsMs.shift();
    this.#last = given;
    this.#interrupted = false;

    const { ffcRunning } = given.status;
    const repeated = last !== undefined && !this.#expectsRepeats && hasSamePixels(given, last) && !isSaturated(given);
    if (!repeated || ffcRunning) this.#changedMs = timeMs;
    this.#ffcStartMs = ffcRunning ? (this.#ffcStartMs ?? timeMs) : undefined;
    const frozen = timeMs - this.#changedMs >= FROZEN_MS || timeMs - (this.#ffcStartMs ?? timeMs) >= MAX_FFC_MS;
    return {
      frame: frozen ? { ...given, status: { ...given.status, frozen } } : given,
      condition: { ...(isGap && { gapMs: stepMs }), ...(repeated && { repeated }) },
    };
  }

  get #statedPeriodMs(): number {
    const { frameRateHz } = this.#source.info;
    return frameRateHz ? 1000 / frameRateHz : 0;
  }
}

function hasSamePixels(one: Frame, other: Frame): boolean {
  const bytesOf = ({ counts }: Frame): Uint8Array =>
    new Uint8Array(counts.buffer, counts.byteOffset, counts.byteLength);
  return Buffer.compare(bytesOf(one), bytesOf(other)) === 0;
}

/** Such frames are all alike, and must still raise an alarm. */
function isSaturated({ counts, calibration }: Frame): boolean {
  const { maxValidCount } = conversionFor(calibration);
  return counts.every((count) => count > maxValidCount);
}
