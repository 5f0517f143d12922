import { type Frame, steadyTimeMs } from "../../../core/frame";
import type { RecordingEvent } from "../../../core/recording/mark";
import { encodeFrame, type FrameBasis } from "./encode-frame";
import { byteLengthOf } from "./fields";

export interface Message {
  timeMs: number;
  sequence: number;
  parts: Uint8Array[];
}

/** A seek decodes a chunk from its start, so these bound its time: twelve frames of 640x512. */
const MAX_PIXELS = 12 * 640 * 512;
const MAX_FRAMES = 64;
/** A frame's record head, message fields and index entry. */
const FRAME_OVERHEAD_BYTES = 47;

/** Frames and marks that are written together. It knows no place in a file, so it can wait in memory for one. */
export class Batch {
  readonly frames: Message[] = [];
  /** `place` counts from the batch's first frame, so -1 is the frame before the batch. */
  readonly marks: { event: RecordingEvent; place: number }[] = [];
  bytes = 0;
  /** The `steadyTimeMs` of its first and last frame. */
  span?: { startMs: number; endMs: number };
  #pixels = 0;
  #basis?: FrameBasis;

  get isEmpty(): boolean {
    return this.frames.length + this.marks.length === 0;
  }

  get isFull(): boolean {
    return this.#pixels >= MAX_PIXELS || this.frames.length >= MAX_FRAMES;
  }

  addFrame(frame: Frame): void {
    const { parts, description } = encodeFrame(frame, this.#basis);
    this.#basis = { frame, description };
    this.frames.push({ timeMs: frame.timeMs, sequence: frame.sequence, parts });
    this.span = { startMs: this.span?.startMs ?? steadyTimeMs(frame), endMs: steadyTimeMs(frame) };
    this.bytes += byteLengthOf(parts) + FRAME_OVERHEAD_BYTES;
    this.#pixels += frame.counts.length * (frame.rgb ? 2 : 1);
  }

  /** At the frame that is added next, or so many before it. */
  addMark(event: RecordingEvent, framesBack = 0): void {
    this.marks.push({ event, place: this.frames.length - framesBack });
  }

  /** Lets go of the last raw frame. */
  seal(): this {
    this.#basis = undefined;
    return this;
  }
}
