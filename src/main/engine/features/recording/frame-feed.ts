import { type Frame, steadyTimeMs } from "../../../../core/frame";
import { eventsBetween, lossOf, pauseOf } from "../../../../core/recording/events-between";
import type { RecordingEvent } from "../../../../core/recording/mark";
import { Batch } from "../../../files/mcap/batch";

/** A batch is handed on at this age, which leaves the rest of a second for the disk. */
export const BATCH_MS = 600;
/** An alarm is marked at the frame that raised it, though measuring may be this far behind. */
const MAX_FRAMES_BACK = 128;
/** Measuring runs behind the recorder by no more frames than this. */
export const MAX_UNJUDGED_FRAMES = 66;

/** Turns a camera's frames into batches: it thins them out for a time-lapse, and marks gaps and FFCs. */
export class FrameFeed {
  readonly #onBatch: (batch: Batch) => void;
  #batch = new Batch();
  #timer?: NodeJS.Timeout;
  #seen?: Frame;
  #periodMs = Number.POSITIVE_INFINITY;
  /** The times of the latest frames that were taken. */
  #takenMs: number[] = [];
  /** What a time-lapse has left out since the last frame that it took. One of them may yet raise an alarm. */
  #skipped: Frame[] = [];
  #dueMs?: number;
  #refused = 0;
  #interrupted = false;

  constructor(onBatch: (batch: Batch) => void) {
    this.#onBatch = onBatch;
  }

  /** Of the frames that have not been handed on yet. */
  get openBytes(): number {
    return this.#batch.bytes;
  }

  /** Says whether the frame was taken. Without `hasRoom` it is counted as lost. */
  add(frame: Frame, intervalS: number | null, hasRoom = true): boolean {
    this.#markChanges(frame, intervalS !== null);
    if (intervalS !== null && !this.#isDue(steadyTimeMs(frame), intervalS * 1000)) {
      if (this.#skipped.push(frame) > MAX_UNJUDGED_FRAMES) this.#skipped.shift();
      return false;
    }
    return this.#take(frame, hasRoom);
  }

  /** Takes the frame of that time after all, if a time-lapse has left it out. Gives it if so. */
  addSkipped(timeMs: number, intervalS: number | null, hasRoom = true): Frame | undefined {
    const at = this.#skipped.findIndex((frame) => frame.timeMs >= timeMs);
    if (at < 0 || intervalS === null || this.#takenMs.at(-1)! >= timeMs) return undefined;
    const [frame, ...later] = this.#skipped.slice(at) as [Frame, ...Frame[]];
    this.#dueMs ??= steadyTimeMs(frame) + intervalS * 1000;
    const isTaken = this.#take(frame, hasRoom);
    this.#skipped = later;
    return isTaken ? frame : undefined;
  }

  #take(frame: Frame, hasRoom: boolean): boolean {
    this.#skipped = [];
    if (!hasRoom) {
      this.#refused++;
      return false;
    }
    this.#markRefused(frame.timeMs);
    this.#batch.addFrame(frame);
    if (this.#takenMs.push(frame.timeMs) > MAX_FRAMES_BACK) this.#takenMs.shift();
    if (this.#batch.isFull) this.flush();
    else this.#flushSoon();
    return true;
  }

  mark(event: RecordingEvent): void {
    const since = this.#takenMs.length - 1 - this.#takenMs.findLastIndex((timeMs) => timeMs < event.timeMs);
    const framesBack = event.kind === "alarm" ? since : event.kind === "gap" ? 0 : Math.min(since, 1);
    const clockShiftMs = event.clockShiftMs ?? this.#seen?.clockShiftMs;
    this.#interrupted ||= event.kind === "gap" && !event.lostFrames;
    this.#batch.addMark(clockShiftMs ? { ...event, clockShiftMs } : event, framesBack);
    this.#flushSoon();
  }

  /** The camera has gone. Marked at once, since it may never come back. */
  interrupt(timeMs: number, text: string): void {
    if (!this.#interrupted) this.mark({ kind: "gap", timeMs, text });
  }

  /** A time-lapse takes the next frame, and counts from there. */
  restartInterval(): void {
    this.#dueMs = undefined;
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const batch = this.#batch;
    this.#batch = new Batch();
    if (!batch.isEmpty) this.#onBatch(batch.seal());
  }

  /** Hands on what is left, and forgets the frames so far. */
  end(): void {
    if (this.#seen) this.#markRefused(this.#seen.timeMs);
    this.flush();
    this.#seen = this.#dueMs = undefined;
    this.#takenMs = [];
    this.#skipped = [];
    this.#periodMs = Number.POSITIVE_INFINITY;
    this.#interrupted = false;
  }

  #flushSoon(): void {
    this.#timer ??= setTimeout(() => this.flush(), BATCH_MS);
  }

  #markChanges(frame: Frame, isTimeLapse: boolean): void {
    const events = eventsBetween(this.#seen, frame);
    const stepMs = this.#seen ? steadyTimeMs(frame) - steadyTimeMs(this.#seen) : Number.POSITIVE_INFINITY;
    const explained = this.#interrupted || events.some(({ kind }) => kind === "gap");
    if (!explained) events.push(...pauseOf(stepMs, this.#periodMs, frame.timeMs));
    this.#seen = frame;
    // A time-lapse does not miss the frames that it would have left out anyway.
    for (const event of events) if (!(isTimeLapse && event.lostFrames)) this.mark(event);
    this.#periodMs = stepMs;
    this.#interrupted = false;
  }

  #markRefused(timeMs: number): void {
    if (this.#refused > 0) this.mark(lossOf(this.#refused, timeMs, "because the disk was too slow"));
    this.#refused = 0;
  }

  /** Keeps to a fixed grid, so that the interval does not drift by a frame each time. */
  #isDue(timeMs: number, intervalMs: number): boolean {
    const dueMs = this.#dueMs ?? timeMs;
    if (timeMs < dueMs) return false;
    this.#dueMs = dueMs + intervalMs * (Math.floor((timeMs - dueMs) / intervalMs) + 1);
    return true;
  }
}
