import { nowMs } from "../../core/frame";
import { sleep } from "../../core/sleep";
import { LinkError, type SpiLink, type SpiOptions } from "../transports/links";
import type { Plug } from "./cable";
import type { SpiPort } from "./simulated-device";

const DEFAULT_BUFFER_BYTES = 4096;
const RAISED_BUFFER_BYTES = 65536;
/** A shorter pause is the host's own scheduling, which would make the simulation only as steady as the machine. */
const DELIBERATE_PAUSE_MS = 150;

export function simulatedSpiLink(port: SpiPort, plug: Plug, { speedHz }: SpiOptions): SpiLink {
  const { cable } = plug;
  const maxTransferBytes = cable.has("small-spi-buffer") ? DEFAULT_BUFFER_BYTES : RAISED_BUFFER_BYTES;
  // The bus has its own clock, which runs at the bit rate and is kept near the real one.
  let busMs = nowMs();
  let returnedMs = Number.NEGATIVE_INFINITY;
  return {
    maxTransferBytes,
    async read(length: number): Promise<Uint8Array> {
      plug.check();
      if (length > maxTransferBytes) {
        throw new LinkError("refused", `spidev's buffer holds ${maxTransferBytes} bytes, not ${length}.`);
      }
      const pauseMs = nowMs() - returnedMs;
      const idleMs = pauseMs >= DELIBERATE_PAUSE_MS ? pauseMs : 0;
      if (idleMs > 0) busMs = Math.max(busMs, nowMs());
      if (cable.take("damage-frame")) port.spoilNextFrame("damage");
      else if (cable.take("drop-frame")) port.spoilNextFrame("drop");
      const bytes = port.read(length, busMs, idleMs);
      busMs += (length * 8000) / speedHz;
      await sleep(Math.max(busMs - nowMs(), 0));
      returnedMs = nowMs();
      if (plug.stalled) bytes.fill(0xff);
      if (cable.has("dead-data-line")) bytes.fill(0);
      return bytes;
    },
    close: async () => plug.close(),
  };
}
