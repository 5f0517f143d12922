import { LEPTON_TELEMETRY_WORDS } from "../../../../core/lepton-telemetry/word-offsets";
import { wordsOf } from "../../../../core/words";
import { looksLikeRowA } from "./looks-like-row-a";
import type { PacketSink } from "./packet-reader";
import { MAX_GREY, type RawFrame, rgbFrame } from "./raw-frame";
import { geometryOf, type VospiFormat, type VospiGeometry } from "./vospi-format";
import { HEADER_BYTES, isBlank, packetBytesFor, packetNumberAt, SEGMENT_PACKET, segmentOf } from "./vospi-packet";

/** The camera fills the time between 160x120 frames with segments of this number. They are no fault. */
const INVALID_SEGMENT = 0;

/** Joins packets into frames. Only an unbroken sequence of packets and of segments makes one. */
export class FrameAssembler implements PacketSink {
  /** Frames that were partial or corrupt. */
  damaged = 0;
  /** Bad or missing packets, after which a live stream should be synchronised afresh. */
  faults = 0;
  readonly #format: VospiFormat;
  readonly #geometry: VospiGeometry;
  readonly #payloadBytes: number;
  readonly #onFrame: (frame: RawFrame) => void;
  /** Held apart, since a segment's place is not known until its packet 20. */
  readonly #segmentBytes: Uint8Array;
  readonly #frameBytes: Uint8Array;
  #nextPacket = 0;
  #segment?: number;
  #segmentsDone = 0;
  /** The frame now passing has been counted as damaged, or is not to be. */
  #writtenOff: boolean;

  /** A live stream is expected to be joined in mid-frame, whereas a capture that starts there has a partial one. */
  constructor(format: VospiFormat, source: "live" | "capture", onFrame: (frame: RawFrame) => void) {
    this.#format = format;
    this.#geometry = geometryOf(format);
    this.#payloadBytes = packetBytesFor(format.rgb) - HEADER_BYTES;
    this.#onFrame = onFrame;
    this.#segmentBytes = new Uint8Array(this.#geometry.segmentPackets * this.#payloadBytes);
    this.#frameBytes = new Uint8Array(this.#geometry.segments * this.#segmentBytes.length);
    this.#writtenOff = source === "live";
  }

  packet(packet: Uint8Array): void {
    const number = packetNumberAt(packet);
    const segmented = this.#geometry.segments > 1;
    if (number !== this.#nextPacket) {
      if (this.#nextPacket > 0) this.faults++;
      this.abandon();
      if (number !== 0) return;
    }
    if (number === 0) this.#segment = undefined;
    if (number === (segmented ? SEGMENT_PACKET : 0)) this.#beginSegment(segmented ? segmentOf(packet) : 1);
    this.#segmentBytes.set(packet.subarray(HEADER_BYTES), number * this.#payloadBytes);
    if (++this.#nextPacket === this.#geometry.segmentPackets) this.#endSegment();
  }

  damage(): void {
    this.faults++;
    this.abandon();
  }

  /** At the end of the input. */
  finish(): void {
    if (this.#nextPacket > 0 || this.#segmentsDone > 0) this.abandon();
  }

  abandon(): void {
    if (this.#segment !== INVALID_SEGMENT) this.#writeOff();
    this.#nextPacket = 0;
  }

  #writeOff(): void {
    if (!this.#writtenOff) this.damaged++;
    this.#writtenOff = true;
    this.#segmentsDone = 0;
  }

  #beginSegment(segment: number): void {
    const betweenFrames = segment === INVALID_SEGMENT && this.#segmentsDone === 0;
    if (!betweenFrames && segment !== this.#segmentsDone + 1) this.#writeOff();
    if (segment <= 1) this.#writtenOff = false;
    this.#segment = segment;
  }

  #endSegment(): void {
    this.#nextPacket = 0;
    if (this.#segment !== this.#segmentsDone + 1) return;
    this.#frameBytes.set(this.#segmentBytes, this.#segmentsDone * this.#segmentBytes.length);
    if (++this.#segmentsDone < this.#geometry.segments) return;
    this.#segmentsDone = 0;
    const frame = this.#frame();
    if (this.#lostLineBriefly(frame) || this.#telemetryMisplaced()) this.damaged++;
    else this.#onFrame(frame);
  }

  #frame(): RawFrame {
    const { size, rgb, telemetry } = this.#format;
    const { firstPixelPacket, pixelPackets, firstTelemetryPacket } = this.#geometry;
    const from = (packet: number): Uint8Array => this.#frameBytes.subarray(packet * this.#payloadBytes);
    const pixels = from(firstPixelPacket).subarray(0, pixelPackets * this.#payloadBytes);
    if (rgb) return rgbFrame(size, pixels.slice());
    const telemetryWords =
      telemetry && wordsOf(from(firstTelemetryPacket).subarray(0, 2 * LEPTON_TELEMETRY_WORDS), "big");
    return { ...size, counts: wordsOf(pixels, "big"), telemetryWords };
  }

  /** As when another program has moved it or switched it on. It must not pass for pixels. */
  #telemetryMisplaced(): boolean {
    const { rgb, telemetry } = this.#format;
    const otherPlace = telemetry === "header" ? this.#geometry.pixelPackets : 0;
    return !rgb && looksLikeRowA(this.#frameBytes.subarray(otherPlace * this.#payloadBytes));
  }

  /** A packet 0 of zeros has a good CRC, but only AGC makes a black row. */
  #lostLineBriefly({ counts }: RawFrame): boolean {
    for (let start = 0; start < this.#frameBytes.length; start += this.#segmentBytes.length) {
      if (isBlank(this.#frameBytes.subarray(start, start + this.#payloadBytes))) {
        return counts.some((count) => count > MAX_GREY);
      }
    }
    return false;
  }
}
