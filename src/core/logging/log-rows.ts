import { BYTE_ORDER_MARK, type CsvCell, csvRow } from "../csv-row";
import { steadyTimeMs } from "../frame";
import { localTime } from "../local-time";
import { type ChannelFormat, formatOfChannel, withUnit } from "../measure/channel-format";
import { type Channel, channelValue } from "../measure/channels";
import type { MeasuredFrame } from "../measure/frame-pipeline";
import type { Readings } from "../measure/readings";
import { reasonLabels } from "../measure/validity";
import type { TemperatureUnit } from "../units";

/** What stays the same from a log's first row to its last. */
export interface LogPlan {
  channels: Channel[];
  valueUnit: Readings["unit"];
  unit: TemperatureUnit;
  intervalS: number;
}

/** A frame this little before its time counts as on time, so that jitter does not skip one. */
const EARLY_MS = 2;

/** The lines of a log of readings. */
export class LogRows {
  readonly #plan: LogPlan;
  readonly #formats: ChannelFormat[];
  #startMs?: number;
  #clockShiftMs = 0;
  #dueMs = Number.NEGATIVE_INFINITY;
  #notes: string[] = [];

  constructor(plan: LogPlan) {
    this.#plan = plan;
    this.#formats = plan.channels.map((channel) => formatOfChannel(channel, plan.valueUnit, plan.unit));
  }

  get heading(): string {
    const titles = this.#plan.channels.map(({ label }, column) => withUnit(label, this.#formats[column]!.symbol));
    return BYTE_ORDER_MARK + csvRow(["Time", "Elapsed (s)", "Frame", ...titles, "Notes"]);
  }

  /** Has the next frame logged with this note, due or not. */
  note(text: string): void {
    this.#notes.push(text);
  }

  /** The frame's row, if one is due. Rows keep to a grid from the first, so they do not drift. */
  rowFor({ frame, readings, validity }: MeasuredFrame): string | undefined {
    const { channels, valueUnit, intervalS } = this.#plan;
    const timeMs = steadyTimeMs(frame) + EARLY_MS;
    const { doubt, gapMs } = validity;
    this.#clockShiftMs = frame.clockShiftMs ?? 0;
    if (gapMs !== undefined && this.#startMs !== undefined) this.note(`After a gap of ${(gapMs / 1000).toFixed(1)} s`);
    if (timeMs < this.#dueMs && this.#notes.length === 0) return undefined;
    this.#startMs ??= steadyTimeMs(frame);
    const intervalMs = intervalS * 1000;
    if (intervalMs > 0)
      this.#dueMs = this.#startMs + (Math.floor((timeMs - this.#startMs) / intervalMs) + 1) * intervalMs;

    const sameUnit = readings.unit === valueUnit;
    // The heading's unit tells of counts, and a gap has its note already.
    if (doubt?.reason === "ffc") this.note("Flat-field correction");
    else if (doubt && doubt.reason !== "no-radiometry" && doubt.reason !== "gap") this.note(reasonLabels[doubt.reason]);
    const isPresent = doubt?.reason !== "frozen" && doubt?.reason !== "stale";
    for (const reason of ["implausible", "no-pixels", "no-value"] as const) {
      const labels = channels.filter(({ id }) => validity.channels[id] === reason).map(({ label }) => label);
      if (labels.length > 0 && doubt?.reason !== reason) this.note(`${reasonLabels[reason]}: ${labels.join(", ")}`);
    }
    if (!sameUnit) this.note("The image is in another unit");
    if (sameUnit && readings.frame.overRange > 0) this.note("Pixels over range");
    if (sameUnit && readings.frame.underRange > 0) this.note("Pixels under range");
    const cells = channels.map(({ id, auxiliary }, column): CsvCell => {
      const value =
        isPresent && (sameUnit || auxiliary) && validity.channels[id] !== "no-pixels"
          ? channelValue(id, readings)
          : null;
      const { toUser, decimals } = this.#formats[column]!;
      return { value: value === null ? null : toUser(value), decimals: decimals + 1 };
    });
    return this.#row(frame.timeMs, frame.sequence, cells);
  }

  /** A row of the waiting notes, without readings, for when no frame will come. */
  notesRow(timeMs: number): string | undefined {
    const blanks = this.#formats.map(() => "");
    return this.#notes.length > 0 ? this.#row(timeMs, "", blanks) : undefined;
  }

  #row(timeMs: number, frame: CsvCell, cells: CsvCell[]): string {
    const steadyMs = timeMs - this.#clockShiftMs;
    const elapsed = { value: (steadyMs - (this.#startMs ?? steadyMs)) / 1000, decimals: 3 };
    return csvRow([localTime(timeMs), elapsed, frame, ...cells, this.#notes.splice(0).join(" | ")]);
  }
}
