import { type Frame, nowMs } from "../../../../core/frame";
import type { ByteStreamLink, VideoLink } from "../../../transports/links";
import type { ConnectContext, DecodedFrame, StreamDecoder } from "../../family";
import { HEIGHT } from "../../infiray/detector";
import { startVideo } from "../../infiray/start-video";
import { type BufferDecoder, videoFrames } from "../../video-frames";
import { streamDecoder } from "./decoder";
import { type Format, lineBytesOf, videoModes } from "./formats";

export interface FrameMaker {
  /** Null for filler. */
  decode(lines: Uint8Array): DecodedFrame | null;
  /** Adds what is known of that moment, or holds the frame back. */
  complete(frame: DecodedFrame, timeMs: number): DecodedFrame | "skip";
}

/** Either kind of video link. */
export interface LiveVideo {
  frames(format: Format, maker: FrameMaker, signal: AbortSignal): AsyncIterable<Frame>;
  /** True while the module sends filler, for as long as a start may take. */
  isStarting(): boolean;
  close(): Promise<void>;
}

const STARTING = "The module sends only filler, as it does for about 7 s after power-up.";
/** About a fifth of a second of video. */
const MAX_BYTES_WITHOUT_FRAME = 1 << 20;

/** Twice what the module's twin was seen to take. */
const MAX_START_MS = 14_000;

/** Tells a module that is starting from one that has stalled. */
function startWatch(warn: ConnectContext["warn"]): { saw(filler: boolean): void; isStarting(): boolean } {
  let fillerSinceMs: number | undefined;
  return {
    saw(filler): void {
      if (filler && fillerSinceMs === undefined) warn(STARTING);
      fillerSinceMs = filler ? (fillerSinceMs ?? nowMs()) : undefined;
    },
    isStarting: () => fillerSinceMs !== undefined && nowMs() - fillerSinceMs < MAX_START_MS,
  };
}

export function fromVideoLink(link: VideoLink, { counters, warn }: ConnectContext): LiveVideo {
  const { saw, isStarting } = startWatch(warn);
  return {
    async *frames(format, maker, signal): AsyncIterable<Frame> {
      const stream = await startVideo(link, videoModes[format], "Check the option format and the capture pipeline.");
      const decode: BufferDecoder = ({ bytes, timeMs }) => {
        if (bytes.length !== HEIGHT * lineBytesOf(format)) return "damaged";
        const frame = maker.decode(bytes);
        saw(!frame);
        return frame ? maker.complete(frame, timeMs) : "skip";
      };
      yield* videoFrames(stream, decode, counters, signal);
    },
    isStarting,
    close: () => link.close(),
  };
}

/** A pipe stays open and keeps its place between runs, since most formats have nothing to find a frame's start by. */
export function fromByteStream(link: ByteStreamLink, { counters, warn }: ConnectContext): LiveVideo {
  let current: { format: Format; maker: FrameMaker; decoder: StreamDecoder } | undefined;
  const { saw, isStarting } = startWatch(warn);
  let sequence = 0;
  let bytesWithoutFrame = 0;
  let lastWarning: string | undefined;

  function watchForSilence(chunk: Uint8Array, format: Format, found: number): void {
    bytesWithoutFrame = found > 0 ? 0 : bytesWithoutFrame + chunk.length;
    if (found > 0) saw(false);
    if (bytesWithoutFrame < MAX_BYTES_WITHOUT_FRAME) return;
    bytesWithoutFrame = 0;
    const filler = chunk.every((byte) => byte === 0x80 || byte === 0x10);
    saw(filler);
    if (filler) return;
    const warning = whyNoFrames(chunk, format);
    if (warning !== lastWarning) warn(warning);
    lastWarning = warning;
  }

  return {
    async *frames(format, maker, signal): AsyncIterable<Frame> {
      if (current?.format === format) current.maker = maker;
      else current = { format, maker, decoder: streamDecoder(format, (lines) => current!.maker.decode(lines)) };
      const { decoder } = current;
      for (let ended = false; !ended; ) {
        const chunk = await link.next(signal);
        if (!chunk && signal.aborted) return;
        ended = !chunk;
        const damagedBefore = decoder.damaged;
        const found = chunk ? decoder.push(chunk) : decoder.finish();
        counters.damaged += decoder.damaged - damagedBefore;
        sequence += decoder.damaged - damagedBefore;
        if (chunk) watchForSilence(chunk, format, found.length);
        const timeMs = nowMs();
        for (const frame of found.map((each) => maker.complete(each, timeMs))) {
          if (frame !== "skip") yield { ...frame, timeMs, sequence: ++sequence };
        }
      }
    },
    isStarting,
    close: () => link.close(),
  };
}

function whyNoFrames(chunk: Uint8Array, format: Format): string {
  if (chunk.every((byte) => byte === 0))
    return "The video stream is all zeros. Check the module's data lines and power.";
  return `The stream holds no whole ${format.toUpperCase()} frames. Check the option format and the frame grabber.`;
}
