import type { Frame } from "../../core/frame";
import type { FrameCounters } from "../../core/source";
import type { VideoBuffer, VideoStream } from "../transports/links";
import type { DecodedFrame } from "./family";

/** "damaged" is counted. "skip" is not: it is for a whole frame that must not be shown, such as a repeat. */
export type BufferDecoder = (buffer: VideoBuffer) => DecodedFrame | "damaged" | "skip";

/** Decodes a started stream, counts its losses from the kernel's sequence numbers, and closes it at the end. */
export async function* videoFrames(
  stream: VideoStream,
  decode: BufferDecoder,
  counters: FrameCounters,
  signal: AbortSignal,
): AsyncIterable<Frame> {
  let expected: number | undefined;
  let skipped = 0;
  try {
    for (let buffer = await stream.next(signal); buffer; buffer = await stream.next(signal)) {
      counters.dropped += Math.max(buffer.sequence - (expected ?? buffer.sequence), 0);
      expected = buffer.sequence + 1;
      const frame = buffer.damaged ? "damaged" : decode(buffer);
      if (frame === "damaged") counters.damaged++;
      else if (frame === "skip") skipped++;
      else yield { ...frame, timeMs: buffer.timeMs, sequence: buffer.sequence - skipped };
    }
  } finally {
    await stream.close();
  }
}
