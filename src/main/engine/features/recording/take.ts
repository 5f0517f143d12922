import type { RecordingProgress, TakingState } from "../../../../api/recording-state";
import { type Frame, steadyTimeMs } from "../../../../core/frame";
import type { Batch } from "../../../files/mcap/batch";
import { type RecordingTarget, RecordingWriter, type WriterEvents } from "./recording-writer";

/** What may wait in memory for a slow disk. Beyond it frames are lost, and counted. */
export const MAX_WAITING_BYTES = 256 * 1024 * 1024;
const SLOW_DISK_MS = 2000;

/** Stored in the file. Recordings that were started together have the same time here. */
export interface Trigger {
  cause: "manual" | "timer" | "alarm";
  /** On the frames' clock. */
  timeMs: number;
}

export interface RecordingPlan {
  /** `atMs` follows corrections of the wall clock, and `afterMs` does not. */
  start: "now" | "alarm" | { atMs: number } | { afterMs: number };
  /** Of the first file. Without it, and for later ones, the host names one. */
  path?: string;
  overwrite?: boolean;
  /** It waits for an alarm after this file, though none started it. */
  rearms?: boolean;
  /** The recording that a crash has interrupted, whose limits go on counting. */
  continues?: { startedMs: number; bytes: number; rearms: boolean; text: string };
}

export interface TakeResult extends RecordingProgress {
  /** Why it ended before it was meant to. */
  failure?: Error;
}

/** One recording, from its trigger until it is closed. Its times are steady ones: see `steadyTimeMs`. */
export class Take {
  readonly writer: RecordingWriter;
  rearms: boolean;
  /** Frames since the trigger. */
  taken = 0;
  /** Set once the alarm has cleared. */
  endsAtMs?: number;
  /** Set once it takes no more frames. */
  stoppedMs?: number;
  readonly #plan: RecordingPlan;
  #startedMs: number;
  /** By hand, the length counts from the first frame, however long the camera takes to send it. */
  #awaitsFirstFrame: boolean;
  #roomBytes = MAX_WAITING_BYTES;

  constructor(plan: RecordingPlan, startedMs: number, target: RecordingTarget, events: WriterEvents) {
    this.#plan = plan;
    this.#startedMs = startedMs;
    this.#awaitsFirstFrame = plan.start === "now" && !plan.continues;
    this.rearms = plan.continues?.rearms ?? plan.rearms ?? plan.start === "alarm";
    this.writer = new RecordingWriter(target, events);
  }

  get hasRoom(): boolean {
    return this.writer.waitingBytes < this.#roomBytes;
  }

  /** These were in memory already, so they take none of the room. */
  addEarlier(batches: Batch[]): void {
    for (const batch of batches) this.writer.add(batch);
    this.#roomBytes += this.writer.waitingBytes;
  }

  count(frame: Frame): void {
    if (this.#awaitsFirstFrame) this.#startedMs = steadyTimeMs(frame);
    this.#awaitsFirstFrame = false;
    this.taken++;
  }

  isOver(timeMs: number, lengthS: number | null): boolean {
    if (this.endsAtMs !== undefined && timeMs > this.endsAtMs) return true;
    return lengthS !== null && !this.#awaitsFirstFrame && timeMs - this.#startedMs >= lengthS * 1000;
  }

  /** Whether one more frame like this one, even if it did not compress, could pass the limit. */
  isFull(sizeMb: number | null, openBytes: number, { counts, rgb }: Frame): boolean {
    const nextBytes = counts.byteLength + (rgb?.byteLength ?? 0);
    const bytes = (this.#plan.continues?.bytes ?? 0) + this.writer.finishedBytes + openBytes + nextBytes;
    return sizeMb !== null && bytes > sizeMb * 1e6;
  }

  state(timeMs: number, clockShiftMs: number): TakingState {
    const startedMs = this.#startedMs + clockShiftMs;
    const elapsedMs = Math.max((this.stoppedMs ?? timeMs) - this.#startedMs, 0);
    const phase = this.stoppedMs === undefined ? "recording" : "finishing";
    return { phase, startedMs, elapsedMs, rearms: this.rearms, ...this.#progress() };
  }

  async finish(): Promise<TakeResult> {
    await this.writer.finish();
    return { ...this.#progress(), problem: undefined, failure: this.writer.failure };
  }

  #progress(): RecordingProgress {
    const { path, written, freeBytes, dropped, lost } = this.writer;
    const { frames, bytes, startMs, endMs } = written;
    const counts = { frames, bytes, freeBytes, durationMs: endMs - startMs, dropped };
    return { path, ...counts, ...(lost && { lost }), problem: this.#problem() };
  }

  #problem(): string | undefined {
    const { behindMs } = this.writer;
    if (!this.hasRoom) return "The disk is too slow, so frames are being lost. Use a faster disk or a time-lapse.";
    if (behindMs < SLOW_DISK_MS) return undefined;
    return `The disk is ${Math.round(behindMs / 1000)} s behind. A power cut would lose that much.`;
  }
}

export function keptSentence({ frames, lost }: RecordingProgress): string {
  if (frames === 0) return lost ? "No later frame was recorded." : "Nothing was recorded.";
  return frames === 1 ? "The 1 frame before that is kept." : `The ${frames} frames before that are kept.`;
}
