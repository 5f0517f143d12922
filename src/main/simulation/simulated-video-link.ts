import { nowMs } from "../../core/frame";
import { sleep } from "../../core/sleep";
import { LinkError, type VideoBuffer, type VideoLink, type VideoMode, type VideoStream } from "../transports/links";
import type { Plug } from "./cable";
import type { VideoPort } from "./simulated-device";

/** As many frames as a kernel would hold for a reader that has fallen behind. Older ones are lost. */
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
  let dueMs = nowMs();
  let sequence = 0;
  return async (signal: AbortSignal): Promise<VideoBuffer | null> => {
    for (;;) {
      const periodMs = 1000 / port.frameRateHz;
      const overdue = Math.max(Math.floor((nowMs() - dueMs) / periodMs) - QUEUED_BUFFERS, 0);
      sequence += overdue;
      dueMs += (overdue + 1) * periodMs;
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
