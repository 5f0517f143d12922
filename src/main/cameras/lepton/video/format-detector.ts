import { LARGE, SMALL } from "../models";
import { looksLikeRowA } from "./looks-like-row-a";
import type { PacketSink } from "./packet-reader";
import type { VospiFormat } from "./vospi-format";
import { HEADER_BYTES, MAX_PACKET, packetNumberAt, SEGMENT_PACKET, segmentOf } from "./vospi-packet";

/** Twice the segments from one 160x120 frame to the next. */
const RUNS_WITHOUT_SEGMENTS = 24;

/** Works out a stream's format from its packets alone. A "run" is the packets from one number 0 to the next. */
export class FormatDetector implements PacketSink {
  /** Set once the stream has shown something that only this format has. */
  proven?: VospiFormat;
  readonly #rgb: boolean;
  #length = 0;
  #segment = 0;
  #telemetryAt?: number;
  #segmentsInOrder = 0;
  #plainRuns = 0;

  constructor(rgb: boolean) {
    this.#rgb = rgb;
  }

  /** 80x60 without telemetry shows nothing of its own, and is known by the absence of the rest. */
  get likely(): VospiFormat | undefined {
    return this.proven ?? (this.#plainRuns >= RUNS_WITHOUT_SEGMENTS ? { size: SMALL, rgb: this.#rgb } : undefined);
  }

  packet(packet: Uint8Array): void {
    const number = packetNumberAt(packet);
    if (number === 0) this.#endRun();
    if (number !== this.#length) {
      this.damage();
      return;
    }
    this.#length++;
    if (number === SEGMENT_PACKET) this.#segment = segmentOf(packet);
    if (!this.#rgb && looksLikeRowA(packet.subarray(HEADER_BYTES))) this.#telemetryAt ??= number;
    if (number === MAX_PACKET) this.#prove(SMALL, this.#telemetryAt === 0, this.#telemetryAt === 60);
  }

  damage(): void {
    this.#length = 0;
    this.#segmentsInOrder = 0;
    this.#telemetryAt = undefined;
  }

  #endRun(): void {
    const segment = this.#segment;
    if (this.#length === 61) {
      this.#prove(LARGE, segment === 1 && this.#telemetryAt === 0, segment === 4 && this.#telemetryAt === 57);
    } else if (this.#length === 60) {
      this.#plainRuns++;
      this.#segmentsInOrder = segment === this.#segmentsInOrder + 1 ? segment : Number(segment === 1);
      if (this.#segmentsInOrder === 4) this.proven = { size: LARGE, rgb: this.#rgb };
    }
    this.#length = 0;
    this.#telemetryAt = undefined;
  }

  #prove(size: VospiFormat["size"], header: boolean, footer: boolean): void {
    if (header || footer) this.proven = { size, rgb: false, telemetry: header ? "header" : "footer" };
  }
}
