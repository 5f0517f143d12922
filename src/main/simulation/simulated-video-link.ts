import { nowMs } from "../../core/frame";
import { sleep } from "../../core/sleep";
import { LinkError, type VideoBuffer, type VideoLink, type VideoMode, type VideoStream } from "../transports/links";
import type { Plug } from "./cable";
import type { VideoPort } from "./simulated-device";

/** As many frames as a kernel would hold for a reader that has fallen behind. Later ones are lost until it takes one. */
const QUEUED_BUFFERS = 32;

export function simulatedVideoLink(port: VideoPort, plug: Plug): VideoLink {
  let running: VideoStream | undefined;
  const noExtension = (): never => {
    throw new LinkError("unsupported", "This camera has no extension units.");
  };
  return {
    async modes(): Promise<VideoMode[]> {
      plug.check();
      return port.modes();
    },
    async start(asked: VideoMode): Promise<VideoStream> {
      plug.check();
      if (running) throw new LinkError("busy", "The video is already running.");
      const mode = port.start(plug.cable.has("other-mode") ? otherMode(port, asked) : asked);
      const stream: VideoStream = {
        mode,
        next: bufferClock(port, plug),
        async close(): Promise<void> {
          if (running !== stream) return;
          running = undefined;
          if (plug.alive) port.stop();
        },
      };
      running = stream;
      return stream;
    },
    getExtension: (unit, selector, length) =>
      plug.request(() => (port.getExtension ? port.getExtension(unit, selector, length) : noExtension())),
    setExtension: (unit, selector, bytes) =>
      plug.request(() => (port.setExtension ? port.setExtension(unit, selector, bytes) : noExtension())),
    async close(): Promise<void> {
      await running?.close();
      plug.close();
    },
  };
}

function otherMode(port: VideoPort, asked: VideoMode): VideoMode {
  const differs = ({ fourcc, width, height }: VideoMode): boolean =>
    fourcc !== asked.fourcc || width !== asked.width || height !== asked.height;
  return port.modes().find(differs) ?? asked;
}

function bufferClock(port: VideoPort, plug: Plug): VideoStream["next"] {
  const { cable } = plug;
  let lastMs = nowMs();
  let lost = 0;
  let sequence = 0;
  /** The filled buffers, each with the number of frames that were lost before it. */
  const queue: { dueMs: number; lost: number }[] = [];
  const enqueue = (periodMs: number): void => {
    lastMs += periodMs;
    queue.push({ dueMs: lastMs, lost });
    lost = 0;
  };
  return async (signal: AbortSignal): Promise<VideoBuffer | null> => {
    for (;;) {
      const periodMs = 1000 / port.frameRateHz;
      while (queue.length < QUEUED_BUFFERS && lastMs + periodMs <= nowMs()) enqueue(periodMs);
      const overdue = queue.length < QUEUED_BUFFERS ? 0 : Math.max(Math.floor((nowMs() - lastMs) / periodMs), 0);
      lost += overdue;
      lastMs += overdue * periodMs;
      if (queue.length === 0) enqueue(periodMs);
      const { dueMs, lost: lostBefore } = queue.shift()!;
      sequence += lostBefore;
      // Sleeps even when behind, so that a slow consumer still lets its thread take messages.
      await sleep(Math.max(dueMs - nowMs(), 0), signal);
      if (signal.aborted) return null;
      plug.check();
      const bytes = plug.stalled ? null : port.capture(dueMs);
      if (!bytes) continue;
      sequence++;
      if (cable.take("drop-frame")) continue;
      if (cable.has("dead-data-line")) bytes.fill(0);
      const damaged = cable.take("damage-frame");
      return { bytes: damaged ? bytes.subarray(0, bytes.length >> 1) : bytes, timeMs: dueMs, sequence, damaged };
    }
  };
}
