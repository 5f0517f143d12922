import type { Frame } from "../../../core/frame";
import { steadyTimeMs } from "../../../core/frame";
import type { StreamCondition } from "../../../core/measure/validity";
import { isPause } from "../../../core/recording/events-between";
import type { Mark } from "../../../core/recording/mark";
import type { SourceInfo, Timeline } from "../../../core/source";

const MAX_KEPT_TIMES = 8;

/** A file's timeline that also finds, for each frame that it reads, how long nothing was recorded before it. */
export class GapTimeline implements Timeline {
  readonly length: number;
  readonly marks?: () => Promise<Mark[]>;
  readonly #timeline: Timeline;
  readonly #isVideo: boolean;
  readonly #gapsMs = new WeakMap<Frame, number>();
  readonly #timesMs = new Map<number, number>();
  #marked?: Promise<Set<number>>;

  /** The pauses between photographs are no gaps, so only a file that states a frame rate is searched for any. */
  constructor(timeline: Timeline, { frameRateHz }: SourceInfo) {
    this.#timeline = timeline;
    this.length = timeline.length;
    this.marks = timeline.marks;
    this.#isVideo = frameRateHz !== undefined;
  }

  read = async (index: number): Promise<Frame> => {
    const frame = await this.#timeline.read(index);
    const timeMs = this.#keep(index, frame);
    const gapMs = index > 0 ? await this.#gapBefore(index, timeMs) : undefined;
    if (gapMs !== undefined) this.#gapsMs.set(frame, gapMs);
    return frame;
  };

  /** Of a frame that `read` gave. */
  conditionOf(frame: Frame): StreamCondition {
    const gapMs = this.#gapsMs.get(frame);
    return gapMs === undefined ? {} : { gapMs };
  }

  /** As when they were live, a few dropped frames neither break a trend's line nor restart an alarm's hold time. */
  async #gapBefore(index: number, timeMs: number): Promise<number | undefined> {
    this.#marked ??= this.marks?.().then(
      (marks) => new Set(marks.filter(({ kind }) => kind === "gap").map((mark) => mark.index)),
    );
    if (this.#marked ? !(await this.#marked).has(index) : !this.#isVideo || index < 2) return undefined;
    const beforeMs = await this.#timeOf(index - 1);
    const stepMs = timeMs - beforeMs;
    if (!isPause(stepMs, 0)) return undefined;
    return this.#marked || isPause(stepMs, beforeMs - (await this.#timeOf(index - 2))) ? stepMs : undefined;
  }

  /** NaN for a frame that is damaged. */
  async #timeOf(index: number): Promise<number> {
    const frame = this.#timesMs.has(index) ? undefined : await this.#timeline.read(index).catch(() => undefined);
    return frame ? this.#keep(index, frame) : (this.#timesMs.get(index) ?? Number.NaN);
  }

  #keep(index: number, frame: Frame): number {
    const timeMs = steadyTimeMs(frame);
    if (this.#timesMs.set(index, timeMs).size > MAX_KEPT_TIMES)
      this.#timesMs.delete(this.#timesMs.keys().next().value!);
    return timeMs;
  }
}
