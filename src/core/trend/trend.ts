import { steadyTimeMs } from "../frame";
import { channelsOf, channelValue } from "../measure/channels";
import type { MeasuredFrame } from "../measure/frame-pipeline";
import type { Readings } from "../measure/readings";
import { showsItsTime } from "../measure/validity";
import type { Workspace } from "../workspace";
import type { Buckets } from "./buckets";
import type { Extent } from "./common-origins";
import type { TrendQuery } from "./trend-history";
import { TrendHistory } from "./trend-history";

/** So many channels outlast their regions, so that undoing a deletion brings its past back. */
const MAX_DELETED_CHANNELS = 24;

/** The past of one source's readings. Each unit has a history of its own, so that counts never pass for degrees. */
export class Trend {
  /** That of the latest frame. */
  unit: Readings["unit"] = "K";
  readonly #histories = new Map<Readings["unit"], TrendHistory>();
  readonly #singleFrames?: number;
  #channels: string[] = [];
  #deleted: string[] = [];
  #interrupted = false;
  #clockShiftMs = 0;

  constructor(workspace: Workspace, singleFrames?: number) {
    this.#singleFrames = singleFrames;
    this.follow(workspace);
  }

  get history(): TrendHistory {
    if (!this.#histories.has(this.unit)) this.#histories.set(this.unit, new TrendHistory(this.#singleFrames));
    return this.#histories.get(this.unit)!;
  }

  /** Keeps that workspace's channels from now on. */
  follow(workspace: Workspace): void {
    const current = new Set(channelsOf(workspace).map(({ id }) => id));
    this.#deleted = [...this.#deleted, ...this.#channels].filter((id) => !current.has(id));
    this.#channels = [...current];
    for (const id of this.#deleted.splice(0, this.#deleted.length - MAX_DELETED_CHANNELS)) {
      for (const history of this.#histories.values()) history.forget(id);
    }
  }

  /** A frame that does not show its time's scene, as during a flat-field correction, leaves a gap. */
  add({ frame, readings, validity, index = frame.sequence }: MeasuredFrame & { index?: number }): void {
    const afterGap = this.#interrupted || readings.unit !== this.unit || validity.gapMs !== undefined;
    this.unit = readings.unit;
    this.#interrupted = !showsItsTime(validity);
    if (this.#interrupted) return;
    const valueOn = (id: string): number | null =>
      validity.channels[id] === "no-pixels" ? null : channelValue(id, readings);
    this.history.add({ timeMs: steadyTimeMs(frame), index, afterGap }, this.#channels, valueOn);
  }

  /** The whole past of a live source moves with a corrected clock, so that it keeps its shape. */
  addLive(measured: MeasuredFrame): void {
    this.#clockShiftMs = measured.frame.clockShiftMs ?? 0;
    this.add(measured);
  }

  /** `lastMs` asks for so long before the newest frame. */
  read({ lastMs, ...query }: TrendQuery & { lastMs?: number }): {
    unit: Readings["unit"];
    extent?: Extent;
    buckets: Buckets;
  } {
    const { history, unit } = this;
    const { extent } = history;
    const shiftMs = this.#clockShiftMs;
    const [givenFromMs, toMs] = [query.fromMs, query.toMs].map((timeMs) => timeMs && timeMs - shiftMs);
    const buckets = history.read({ ...query, fromMs: extent && lastMs ? extent.lastMs - lastMs : givenFromMs, toMs });
    const moved = (timesMs: Float64Array): Float64Array => timesMs.map((timeMs) => timeMs + shiftMs);
    return {
      unit,
      extent: extent && { firstMs: extent.firstMs + shiftMs, lastMs: extent.lastMs + shiftMs },
      buckets: { ...buckets, startMs: moved(buckets.startMs), endMs: moved(buckets.endMs) },
    };
  }

  /** Frames are missing before the next. */
  interrupt(): void {
    this.#interrupted = true;
  }
}
