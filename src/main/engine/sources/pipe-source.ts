import { addAbortSignal, type Readable } from "node:stream";
import { type Frame, nowMs } from "../../../core/frame";
import { newCounters, type Source } from "../../../core/source";
import type { DecodedFrame, StreamDecoder } from "../../cameras/family";
import { damageWarnings, decoderInfo, noWholeFrame } from "./decoder-info";

/** Frames from bytes that come once. They are timed by the layout's rate, since a pipe may run faster than life. */
export function pipeSource(name: string, layout: string, decoder: StreamDecoder, bytes: Readable): Source {
  const counters = newCounters();
  let startMs: number | undefined;

  function* numbered(decoded: DecodedFrame[]): Iterable<Frame> {
    counters.damaged = decoder.damaged;
    for (const frame of decoded) {
      startMs ??= nowMs();
      const sequence = counters.received++;
      yield { ...frame, sequence, timeMs: startMs + (sequence * 1000) / decoder.frameRateHz };
    }
  }

  return {
    info: decoderInfo(name, layout, decoder),
    counters,
    get warnings(): string[] {
      return damageWarnings(counters.damaged);
    },
    async *frames(signal: AbortSignal): AsyncIterable<Frame> {
      try {
        for await (const chunk of addAbortSignal(signal, bytes)) yield* numbered(decoder.push(chunk));
      } catch (error) {
        if (signal.aborted) return;
        throw error;
      }
      yield* numbered(decoder.finish());
      if (counters.received === 0) throw noWholeFrame(name, layout);
    },
    close: async () => void bytes.destroy(),
  };
}
