import { sleep } from "../../../../core/sleep";
import { LinkError, type SpiLink } from "../../../transports/links";
import { Stopwatch } from "../../running-time";
import { isBlank } from "../video/vospi-packet";

/** The camera starts afresh after more than 185 ms without a clock. */
const RESYNC_MS = 200;
/** About two segments. A longer read would add latency, and a shorter one system calls. */
const PACKETS_PER_READ = 128;
const DEAD_LINE_MS = 1000;
/** What one read, with a resynchronisation before it, counts for at most in a watchdog. */
export const MAX_READ_MS = 300;

/** The SPI link, read the way VoSPI needs. */
export class VospiBus {
  readonly path: string;
  readonly #link: SpiLink;
  #blankFor?: Stopwatch;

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
    this.#blankFor = isBlank(bytes) ? (this.#blankFor ?? new Stopwatch(MAX_READ_MS)) : undefined;
    if ((this.#blankFor?.elapsedMs() ?? 0) < DEAD_LINE_MS) return bytes;
    this.#blankFor = undefined;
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
