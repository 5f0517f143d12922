import { bytesOf, joinBytes } from "../../../../core/words";
import type { SpiPort } from "../../../simulation/simulated-device";
import { FRAME_RATE_HZ } from "../models";
import { outputFormats, telemetryLocations } from "../protocol/codes";
import { oem, sys } from "../protocol/commands";
import { geometryOf, layoutOf, type VospiFormat } from "../video/vospi-format";
import { encodePacket, HEADER_BYTES, PACKET_PIXELS, packetBytesFor } from "../video/vospi-packet";
import { colourise } from "./colourise";
import type { SimulatedCore } from "./simulated-core";

const RESYNC_MS = 185;
/** A host that falls this many segments behind has lost synchronisation. */
const MAX_BACKLOG_LENGTH = 8;
/** As real discard packets begin. */
const DISCARD_START = [0x1f, 0xff, 0xff, 0xff, 0xdc, 0xd0, 0xdc, 0xad];

/**
 * The video on SPI. Each frame period has three rounds: an 80x60 frame is sent in each, and a 160x120 frame in the
 * first, with invalid segments in the other two. Discards fill the rest of the time.
 */
export class VospiPort implements SpiPort {
  readonly #core: SimulatedCore;
  /** As it was when the host synchronised. Absent once synchronisation is lost. */
  #format?: VospiFormat;
  #startMs = 0;
  #nextSlot = 0;
  /** The payloads of the present frame, end to end. */
  #frame?: Uint8Array;
  #unsent: Uint8Array = new Uint8Array(0);
  #fault?: "damage" | "drop";

  constructor(core: SimulatedCore) {
    this.#core = core;
  }

  spoilNextFrame(fault: "damage" | "drop"): void {
    this.#fault = fault;
  }

  read(length: number, timeMs: number, idleMs: number): Uint8Array {
    const format = this.#currentFormat();
    if (idleMs > RESYNC_MS) {
      this.#format = format;
      this.#startMs = timeMs;
      this.#nextSlot = 0;
      this.#unsent = new Uint8Array(0);
    }
    if (this.#format && layoutOf(this.#format) !== layoutOf(format)) this.#format = undefined;
    const discard = new Uint8Array(packetBytesFor(format.rgb));
    discard.set(DISCARD_START);
    const bytes = new Uint8Array(length);
    for (let at = 0; at < length; ) {
      if (this.#unsent.length === 0) this.#unsent = this.#nextSegment(timeMs) ?? discard;
      const part = this.#unsent.subarray(0, length - at);
      bytes.set(part, at);
      this.#unsent = this.#unsent.subarray(part.length);
      at += part.length;
    }
    return bytes;
  }

  #currentFormat(): VospiFormat {
    const { settings, variant } = this.#core.state;
    const rgb = settings.value(oem.outputFormat) === outputFormats.rgb888;
    const location = settings.value(sys.telemetryLocation) === telemetryLocations.header ? "header" : "footer";
    return {
      size: variant.model.size,
      rgb,
      telemetry: settings.isOn(sys.telemetryEnable) && !rgb ? location : undefined,
    };
  }

  #nextSegment(timeMs: number): Uint8Array | undefined {
    const format = this.#format;
    if (!format) return undefined;
    const { segments, segmentPackets } = geometryOf(format);
    const slotMs = 1000 / (FRAME_RATE_HZ * 3 * segments);
    const dueMs = this.#startMs + this.#nextSlot * slotMs;
    if (timeMs - dueMs > MAX_BACKLOG_LENGTH * slotMs) this.#format = undefined;
    if (timeMs < dueMs || !this.#format) return undefined;
    const slot = this.#nextSlot++ % (3 * segments);
    const fault = slot === 0 ? this.#fault : undefined;
    if (slot === 0) {
      this.#fault = undefined;
      this.#frame = fault === "drop" ? undefined : this.#payloads(format, dueMs);
    }
    const frame = this.#frame;
    if (!frame) return undefined;
    const payloadBytes = packetBytesFor(format.rgb) - HEADER_BYTES;
    const segment = segments > 1 && slot < segments ? slot + 1 : 0;
    const bytes = joinBytes(
      Array.from({ length: segmentPackets }, (_, number) => {
        const start = ((slot % segments) * segmentPackets + number) * payloadBytes;
        return encodePacket(number, segment, frame.subarray(start, start + payloadBytes));
      }),
    );
    if (fault === "damage") bytes[bytes.length - 1]! ^= 0x10;
    return bytes;
  }

  #payloads(format: VospiFormat, timeMs: number): Uint8Array | undefined {
    const frame = this.#core.frame(timeMs);
    if (!frame) return undefined;
    if (format.rgb) return colourise(frame.pixels, this.#core.state);
    const { segments, segmentPackets, firstPixelPacket, firstTelemetryPacket } = geometryOf(format);

    const words = new Uint16Array(segments * segmentPackets * PACKET_PIXELS);
    words.set(frame.pixels, firstPixelPacket * PACKET_PIXELS);
    if (format.telemetry) words.set(frame.telemetry, firstTelemetryPacket * PACKET_PIXELS);
    return bytesOf(words, "big");
  }
}
