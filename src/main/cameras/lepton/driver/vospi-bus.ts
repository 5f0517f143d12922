import { nowMs } from "../../../../core/frame";
import { sleep } from "../../../../core/sleep";
import { LinkError, type SpiLink } from "../../../transports/links";
import { isBlank } from "../video/vospi-packet";

/** The camera starts afresh after more than 185 ms without a clock. */
const RESYNC_MS = 200;
/** About two segments. A longer read would add latency, and a shorter one system calls. */
const PACKETS_PER_READ = 128;
const DEAD_LINE_MS = 1000;

/** The SPI link, read the way VoSPI needs. */
export class VospiBus {
  readonly path: string;
  readonly #link: SpiLink;
  #blankSinceMs?: number;

  constructor(link: SpiLink, path: string) {
    this.#link = link;
    this.path = path;
  }

  resynchronise(signal: AbortSignal): Promise<void> {
    return sleep(RESYNC_MS, signal);
  }

  /** Whole packets only, since chip select is released between reads. `unitBytes` is the length of one. */
  async read(unitBytes: number): Promise<Uint8Array> {
    const packets = Math.min(Math.floor(this.#link.maxTransferBytes / unitBytes), PACKETS_PER_READ);
    const bytes = await this.#link.read(Math.max(packets, 1) * unitBytes);
    this.#blankSinceMs = isBlank(bytes) ? (this.#blankSinceMs ?? nowMs()) : undefined;
    if (nowMs() - (this.#blankSinceMs ?? Number.POSITIVE_INFINITY) < DEAD_LINE_MS) return bytes;
    this.#blankSinceMs = undefined;
    throw new LinkError(
      "timeout",
      `The data line of ${this.path} reads only zeros. Check the MISO and chip select wires, and the camera's power.`,
    );
  }

  noVideo(damaged: boolean): LinkError {
    const message = damaged
      ? `The video on ${this.path} arrives damaged. Shorten the wires, or try another clock with the option speed.`
      : `The camera on ${this.path} sends no frames. Check its wiring, or switch it off and on.`;
    return new LinkError("timeout", message);
  }
}
