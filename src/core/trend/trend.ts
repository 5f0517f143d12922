import { channelsOf, channelValue } from "../measure/channels";
import type { MeasuredFrame } from "../measure/frame-pipeline";
import type { Readings } from "../measure/readings";
import type { Workspace } from "../workspace";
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

  /** A frame taken during a flat-field correction leaves a gap. */
  add({ frame, readings }: MeasuredFrame, index = frame.sequence): void {
    const afterGap = this.#interrupted || readings.unit !== this.unit;
    this.unit = readings.unit;
    this.#interrupted = frame.status.ffcRunning === true;
    if (this.#interrupted) return;
    this.history.add({ timeMs: frame.timeMs, index, afterGap }, this.#channels, (id) => channelValue(id, readings));
  }

  /** Frames are missing before the next. */
  interrupt(): void {
    this.#interrupted = true;
  }
}
