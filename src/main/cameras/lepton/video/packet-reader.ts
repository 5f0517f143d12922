import { joinBytes } from "../../../../core/words";
import { isBlank, isDiscard, MAX_PACKET, packetCrc, packetNumberAt } from "./vospi-packet";

export interface PacketSink {
  /** A video or telemetry packet with a good CRC. The bytes are only lent. */
  packet(packet: Uint8Array): void;
  /** Once for each stretch of bytes that are no packets. */
  damage(): void;
}

/** Out of step, any bytes can pass for a discard and hide the start of a frame, though seldom several times running. */
const DISCARDS_SEARCHED_AGAIN = 3;

/** Finds the packets in bytes cut anywhere. After damage it searches byte by byte, in case the stream has slipped. */
export class PacketReader {
  readonly #packetBytes: number;
  readonly #sink: PacketSink;
  #rest: Uint8Array = new Uint8Array(0);
  /** Of the discards just passed, which `#rest` starts with. */
  #discardBytes = 0;
  #inStep = true;
  #afterBlank = false;

  constructor(packetBytes: number, sink: PacketSink) {
    this.#packetBytes = packetBytes;
    this.#sink = sink;
  }

  push(chunk: Uint8Array): void {
    const bytes = this.#rest.length > 0 ? joinBytes([this.#rest, chunk]) : chunk;
    let at = this.#discardBytes;
    while (at + this.#packetBytes <= bytes.length) {
      // A discard has no CRC, so it cannot show where packets start.
      if (this.#inStep && isDiscard(bytes[at]!)) {
        this.#discardBytes = Math.min(
          this.#discardBytes + this.#packetBytes,
          DISCARDS_SEARCHED_AGAIN * this.#packetBytes,
        );
        at += this.#packetBytes;
      } else if (this.#take(bytes, at)) {
        this.#inStep = true;
        this.#discardBytes = 0;
        at += this.#packetBytes;
      } else {
        if (this.#inStep) this.#sink.damage();
        this.#inStep = false;
        at += 1 - this.#discardBytes;
        this.#discardBytes = 0;
      }
    }
    this.#rest = Uint8Array.from(bytes.subarray(at - this.#discardBytes));
  }

  #take(bytes: Uint8Array, at: number): boolean {
    const number = packetNumberAt(bytes, at);
    const crc = (bytes[at + 2]! << 8) | bytes[at + 3]!;
    const zeroHeader = number === 0 && crc === 0;
    if (number > MAX_PACKET || (zeroHeader && !this.#inStep)) return false;
    const packet = bytes.subarray(at, at + this.#packetBytes);
    // All zeros pass the CRC as packet 0. Once, that can be a black row. Twice, it is a dead data line.
    const blank = zeroHeader && isBlank(packet);
    if ((blank && this.#afterBlank) || packetCrc(packet) !== crc) return false;
    this.#afterBlank = blank;
    this.#sink.packet(packet);
    return true;
  }
}
