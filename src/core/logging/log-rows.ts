import { BYTE_ORDER_MARK, type CsvCell, csvRow } from "../csv-row";
import { steadyTimeMs } from "../frame";
import { localTime } from "../local-time";
import { type ChannelFormat, formatOfChannel, withUnit } from "../measure/channel-format";
import { type Channel, channelValue } from "../measure/channels";
import type { MeasuredFrame } from "../measure/frame-pipeline";
import { describeSetup, describeSetupChanges, type MeasuringSetup, SIMULATED_NOTE } from "../measure/measuring-setup";
import type { Readings } from "../measure/readings";
import { reasonLabels } from "../measure/validity";
import type { TemperatureUnit } from "../units";
import { LogColumns } from "./log-columns";

/** What stays the same from a log's first row to its last. */
export interface LogPlan {
  channels: Channel[];
  valueUnit: Readings["unit"];
  unit: TemperatureUnit;
  intervalS: number;
  simulated?: boolean;
}

/** A frame this little before its time counts as on time, so that jitter does not skip one. */
const EARLY_MS = 2;
/** A change gets a row of its own once it has rested this long, so that a drag does not get one for every frame. */
const SETTLE_MS = 300;

/** The lines of a log of readings. */
export class LogRows {
  readonly #plan: LogPlan;
  readonly #formats: ChannelFormat[];
  readonly #columns: LogColumns;
  readonly #setupOf: (measured: MeasuredFrame) => MeasuringSetup;
  /** As the notes so far have it. */
  #setup?: MeasuringSetup;
  /** A change waits for its row. `sinceMs` is the time of the first frame after it. */
  #change?: { sinceMs?: number; channels: Channel[] };
  #startMs?: number;
  #clockShiftMs = 0;
  #dueMs = Number.NEGATIVE_INFINITY;
  #notes: string[] = [];

  /** `setupOf` tells how a frame was measured. The first row states that, and later ones whatever has changed. */
  constructor(plan: LogPlan, setupOf: (measured: MeasuredFrame) => MeasuringSetup) {
    this.#plan = plan;
    this.#setupOf = setupOf;
    this.#columns = new LogColumns(plan.channels);
    this.#formats = plan.channels.map((channel) => formatOfChannel(channel, plan.valueUnit, plan.unit));
  }

  get heading(): string {
    const titles = this.#plan.channels.map(({ label }, column) => withUnit(label, this.#formats[column]!.symbol));
    return BYTE_ORDER_MARK + csvRow(["Time", "Elapsed (s)", "Frame", ...titles, "Notes"]);
  }

  /** The titles of the columns that stay empty, since their readings were deleted. */
  get missing(): string[] {
    return this.#columns.missing;
  }

  /** The workspace has changed, and now has these channels. */
  follow(channels: Channel[]): void {
    this.#change = { channels };
  }

  /** Has the next frame logged with this note, due or not. */
  note(text: string): void {
    this.#notes.push(text);
  }

  /** The frame's row, if one is due. Rows keep to a grid from the first, so they do not drift. */
  rowFor(measured: MeasuredFrame): string | undefined {
    const { frame, readings, validity } = measured;
    const { valueUnit, intervalS } = this.#plan;
    const timeMs = steadyTimeMs(frame) + EARLY_MS;
    const { doubt, gapMs } = validity;
    this.#clockShiftMs = frame.clockShiftMs ?? 0;
    if (gapMs !== undefined && this.#startMs !== undefined) this.note(`After a gap of ${(gapMs / 1000).toFixed(1)} s`);
    if (this.#change) this.#change.sinceMs ??= timeMs;
    const hasSettled = timeMs - (this.#change?.sinceMs ?? timeMs) >= SETTLE_MS;
    if (timeMs >= this.#dueMs || this.#notes.length > 0 || hasSettled) this.#noteSetup(measured);
    if (timeMs < this.#dueMs && this.#notes.length === 0) return undefined;
    const { channels } = this.#columns;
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

  #noteSetup(measured: MeasuredFrame): void {
    const { unit, simulated } = this.#plan;
    const [before, setup] = [this.#setup, this.#setupOf(measured)];
    const texts = before
      ? describeSetupChanges(before, setup, unit)
      : [simulated ? SIMULATED_NOTE : "", describeSetup(setup, unit)].filter(Boolean);
    this.#notes.push(...texts, ...(this.#change ? this.#columns.follow(this.#change.channels) : []));
    this.#setup = setup;
    this.#change = undefined;
  }

  #row(timeMs: number, frame: CsvCell, cells: CsvCell[]): string {
    const steadyMs = timeMs - this.#clockShiftMs;
    const elapsed = { value: (steadyMs - (this.#startMs ?? steadyMs)) / 1000, decimals: 3 };
    return csvRow([localTime(timeMs), elapsed, frame, ...cells, this.#notes.splice(0).join(" | ")]);
  }
}
