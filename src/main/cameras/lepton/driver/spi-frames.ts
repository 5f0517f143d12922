import { type Frame, nowMs } from "../../../../core/frame";
import { wordOffsets } from "../../../../core/lepton-telemetry/word-offsets";
import type { FrameCounters } from "../../../../core/source";
import { Stopwatch } from "../../running-time";
import { FrameAssembler } from "../video/frame-assembler";
import { PacketReader } from "../video/packet-reader";
import type { RawFrame } from "../video/raw-frame";
import { RepeatFilter } from "../video/repeat-filter";
import { geometryOf, type VospiFormat } from "../video/vospi-format";
import { packetBytesFor } from "../video/vospi-packet";
import type { Interpret } from "./live-interpreter";
import { LossCounter } from "./loss-counter";
import { readAhead } from "./read-ahead";
import { MAX_READ_MS, type VospiBus } from "./vospi-bus";

const RESYNC_AFTER_SILENCE_MS = 1000;
/** A stream of nothing but discards can outlast any number of attempts. */
const GIVE_UP_MS = 4000;

interface SpiStream {
  bus: VospiBus;
  format: VospiFormat;
  interpret: Interpret;
  counters: FrameCounters;
}

/** The bus is read without pause, whatever the consumer does, because a segment left unread loses synchronisation. */
export function spiFrames(stream: SpiStream, signal: AbortSignal): AsyncIterable<Frame> {
  return readAhead<Frame>(
    (emit, stop) => pump(stream, emit, stop),
    () => stream.counters.dropped++,
    signal,
  );
}

async function pump(stream: SpiStream, emit: (frame: Frame) => void, signal: AbortSignal): Promise<void> {
  const { bus, format, interpret } = stream;
  const packetBytes = packetBytesFor(format.rgb);
  const repeats = new RepeatFilter(geometryOf(format).copies, "live");
  const losses = new LossCounter(stream.counters);
  let withheld = 0;
  const running = new Stopwatch(MAX_READ_MS);
  let lastFrameMs = 0;
  const onFrame = (raw: RawFrame): void => {
    const timeMs = nowMs();
    lastFrameMs = running.elapsedMs();
    if (!repeats.isNew(raw)) return;
    const [low, high = 0] = raw.telemetryWords?.subarray(wordOffsets.frameCounter) ?? [];
    const sequence = losses.next(timeMs, low === undefined ? undefined : low + high * 0x10000);
    const frame = interpret(raw, timeMs);
    if (frame) emit({ ...frame, timeMs, sequence: sequence - withheld });
    else withheld++;
  };

  while (!signal.aborted) {
    await bus.resynchronise(signal);
    const assembler = new FrameAssembler(format, "live", onFrame);
    const reader = new PacketReader(packetBytes, assembler);
    const startMs = running.elapsedMs();
    while (assembler.faults === 0 && running.elapsedMs() - Math.max(startMs, lastFrameMs) < RESYNC_AFTER_SILENCE_MS) {
      if (signal.aborted) return;
      const damagedBefore = assembler.damaged;
      reader.push(await bus.read(packetBytes));
      losses.damaged(assembler.damaged - damagedBefore);
    }
    if (running.elapsedMs() - lastFrameMs > GIVE_UP_MS) throw bus.noVideo(assembler.faults > 0);
    losses.interrupt();
  }
}
