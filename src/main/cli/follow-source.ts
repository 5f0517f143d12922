import { steadyTimeMs } from "../../core/frame";
import type { FrameVerdict } from "../../core/measure/limit-verdict";
import { judgeLimit } from "../../core/measure/limit-verdict";
import type { Probes } from "../../core/measure/measurement";
import type { Mark } from "../../core/recording/mark";
import type { Workspace } from "../../core/workspace";
import type { IndexedFrame, Session } from "../engine/session/feature";
import { isCamera } from "../engine/sources/opened-source";
import { SilenceWatch } from "./silence-watch";

export interface Following {
  first: number;
  /** These two are infinite where they were not given. */
  frames: number;
  seconds: number;
  /** With a limit there is a verdict. */
  failAbove?: number;
  maxGapS: number;
  probes: Probes;
  /** Whose regions the limit applies to, if not the session's. */
  judged?: Workspace;
  /** Called for each frame of the span. `verdict` is absent without a limit, and during a flat-field correction. */
  onFrame(measured: IndexedFrame, elapsedS: number, verdict?: FrameVerdict): Promise<void> | void;
}

/** Both are absent after a pass. A failure that was seen stands, whatever went wrong afterwards. */
export interface Outcome {
  failure?: { index: number; why: string };
  unjudged?: string;
}

/** A source that ends within this many periods of the span's end has covered it. */
const COVERED_PERIODS = 1.5;

/** Follows a source over a span, and judges every frame of it. It passes only what it has seen from end to end. */
export async function followSource(session: Session, following: Following, signal: AbortSignal): Promise<Outcome> {
  const { first, frames, seconds, failAbove, maxGapS, probes } = following;
  const { source, workspace, timeline } = session;
  const hasVerdict = failAbove !== undefined;
  const span = new ObservedSpan(session, following);
  const silence = new SilenceWatch(session, hasVerdict ? maxGapS : seconds);
  // A camera goes on past the span until its picture has changed, which shows that it was not frozen.
  const confirmsChange = hasVerdict && isCamera(source);
  const count = confirmsChange ? Number.POSITIVE_INFINITY : frames;
  let isComplete = false;

  try {
    for await (const measured of session.frames({ first, count, signal: AbortSignal.any([signal, silence.signal]) })) {
      silence.pause();
      const elapsedS = span.add(measured);
      isComplete ||= elapsedS >= seconds;
      if (!isComplete) {
        const isJudged = hasVerdict && (frames === 1 || measured.validity.doubt?.reason !== "ffc");
        const verdict = isJudged ? judgeLimit(measured, following.judged ?? workspace, probes, failAbove) : undefined;
        await following.onFrame(measured, elapsedS, verdict);
        if (verdict?.outcome === "fail") return { failure: { index: measured.index, why: verdict.why } };
        span.count(measured, verdict);
        isComplete = span.frames === frames;
      }
      // A file is read to its end, since a failure further on outranks what could not be judged.
      if (hasVerdict && span.fault && (!timeline || measured.readings.unit === "counts"))
        return { unjudged: span.fault };
      if (isComplete && !(confirmsChange && span.mayBeFrozen)) break;
      silence.restart(hasVerdict ? maxGapS : Math.max(seconds - elapsedS, maxGapS));
      // Files are read without leaving this turn of the event loop, where Ctrl-C and a closed pipe would go unheard.
      if (timeline) await new Promise(setImmediate);
    }
  } catch (error) {
    if (silence.signal.aborted) {
      return { unjudged: `${silence.signal.reason} Check it${hasVerdict ? ", or allow longer with --max-gap" : ""}.` };
    }
    if (!signal.aborted) throw error;
    if (!hasVerdict) return {};
    // Without a span, a live test lasts until it is stopped.
    const isOpenEnded = !timeline && !Number.isFinite(frames) && !Number.isFinite(seconds);
    if (!isOpenEnded) return { unjudged: `The test was stopped ${span.extent}, before its end.` };
  } finally {
    silence.pause();
  }
  return hasVerdict ? { unjudged: await span.whyUnjudged(isComplete) } : {};
}

/** What was seen of a test's span, and the first reason why that is not all of it. */
class ObservedSpan {
  frames = 0;
  fault?: string;
  /** No frame has yet differed from the one before it, or the last did not. */
  mayBeFrozen = true;
  readonly #session: Session;
  readonly #following: Following;
  #judged = 0;
  #first?: IndexedFrame;
  #last?: IndexedFrame;
  #lastCounted?: IndexedFrame;
  #stepMs = 0;
  #freshMs = 0;
  #damagedBefore = 0;

  constructor(session: Session, following: Following) {
    this.#session = session;
    this.#following = following;
  }

  get extent(): string {
    const frames = this.frames === 1 ? "1 frame" : `${this.frames} frames`;
    return `after ${frames} and ${this.#elapsedS.toFixed(1)} s`;
  }

  /** Gives the seconds since the first frame. */
  add(measured: IndexedFrame): number {
    const { source, timeline } = this.#session;
    const { frame, validity, index } = measured;
    const last = this.#last;
    const timeMs = steadyTimeMs(frame);
    if (!last) [this.#freshMs, this.#damagedBefore] = [timeMs, source.counters.damaged];
    const next = last ? last.index + 1 : this.#following.first;
    if (timeline && index > next) this.fault ??= `Frames ${next} to ${index - 1} are damaged.`;
    if (timeline && last && validity.gapMs !== undefined) {
      this.fault ??= `${source.info.name} lacks ${(validity.gapMs / 1000).toFixed(1)} s before frame ${index}.`;
    }
    this.#first ??= measured;
    this.#last = measured;
    this.#stepMs = last ? timeMs - steadyTimeMs(last.frame) : 0;

    const isFfc = validity.doubt?.reason === "ffc";
    const isRepeat = frame.status.frozen === true || (validity.repeated === true && !isFfc);
    // A file's marks tell of its gaps, and its frames may lie far apart on purpose.
    if (timeline && !isRepeat) this.#freshMs = timeMs;
    const unseenS = Math.max(timeMs - this.#freshMs, timeline ? 0 : (validity.gapMs ?? 0)) / 1000;
    if (unseenS > this.#following.maxGapS) {
      const lack = isRepeat ? "was frozen" : "gave no fresh frame";
      this.fault ??= `${source.info.name} ${lack} for ${unseenS.toFixed(1)} s. Check it, or allow longer with --max-gap.`;
    }
    if (!isRepeat) this.#freshMs = timeMs;
    this.mayBeFrozen = !last || isRepeat;
    return this.#elapsedS;
  }

  count(measured: IndexedFrame, verdict: FrameVerdict | undefined): void {
    this.frames++;
    this.#lastCounted = measured;
    if (verdict?.outcome === "pass") this.#judged++;
    // A short freeze is a gap, which `add` measures.
    const isShortFreeze =
      measured.validity.doubt?.reason === "frozen" && this.#judged > 0 && measured.readings.unit !== "counts";
    if (verdict?.outcome === "unjudged" && !isShortFreeze) this.fault ??= verdict.why;
  }

  async whyUnjudged(isComplete: boolean): Promise<string | undefined> {
    const { source, timeline } = this.#session;
    const { frames, seconds } = this.#following;
    const { name } = source.info;
    if (this.fault) return this.fault;
    if (this.frames === 0) return `The test was stopped before ${name} gave a frame.`;
    if (this.#judged === 0) return "Every frame fell in an FFC. Follow for longer.";
    if (this.#last!.frame.status.frozen) return `${name} was frozen at the end of the test. Check it.`;
    const damaged = source.counters.damaged - (timeline ? 0 : this.#damagedBefore);
    // One frame that was read whole is judged, whatever has happened to others.
    if (frames > 1 && damaged > 0 && !isCamera(source)) return `${name} has damaged frames, which could not be judged.`;
    const gap = await this.#gapMark();
    if (gap) return `${name} lacks frames before frame ${gap.index}: ${gap.text}.`;
    if (isComplete) return undefined;
    const periodMs = this.#stepMs || 1000 / (source.info.frameRateHz ?? Number.POSITIVE_INFINITY);
    if (this.#elapsedS + (COVERED_PERIODS * periodMs) / 1000 >= seconds) return undefined;
    if (timeline && this.#last!.index < timeline.length - 1) return `Frames after ${this.#last!.index} are damaged.`;
    if (source.isCutShort) return `${name} was cut short or is still being made, so its end could not be judged.`;
    const asked = Number.isFinite(seconds) ? `${seconds} s` : Number.isFinite(frames) && `${frames} frames`;
    return asked ? `${name} ended ${this.extent}, before the ${asked} that were asked for.` : undefined;
  }

  get #elapsedS(): number {
    if (!this.#first || !this.#last) return 0;
    // To the microsecond, or rounding could put a frame that is exactly due before its time.
    return Math.round((steadyTimeMs(this.#last.frame) - steadyTimeMs(this.#first.frame)) * 1000) / 1e6;
  }

  /** The first loss that a recording has marked within the span. */
  async #gapMark(): Promise<Mark | undefined> {
    const { timeline } = this.#session;
    if (!timeline || this.#following.frames === 1) return undefined;
    // A span in seconds reaches to the first frame after it, so a gap across its end lies within it.
    const lastIndex = (this.frames === this.#following.frames ? this.#lastCounted! : this.#last!).index;
    const marks = (await timeline.marks?.()) ?? [];
    return marks.find(({ kind, index }) => kind === "gap" && index > this.#first!.index && index <= lastIndex);
  }
}
