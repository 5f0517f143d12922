import { joinBytes } from "../../../../core/words";
import { HIGHEST_PACKET, isBlank, isDiscard, packetCrc, packetNumberAt } from "./vospi-packet";

export interface PacketSink {
  /** A video or telemetry packet with a good CRC. The bytes are only lent. */
  packet(packet: Uint8Array): void;
  /** Once for each stretch of bytes that are no packets. */
  damage(): void;
}

/** Finds the packets in bytes cut anywhere. After damage it searches byte by byte, in case the stream has slipped. */
export class PacketReader {
  readonly #packetBytes: number;
  readonly #sink: PacketSink;
  #rest: Uint8Array = new Uint8Array(0);
  #inStep = true;
  #afterBlank = false;

  constructor(packetBytes: number, sink: PacketSink) {
    this.#packetBytes = packetBytes;
    this.#sink = sink;
  }

  push(chunk: Uint8Array): void {
    const bytes = this.#rest.length > 0 ? joinBytes([this.#rest, chunk]) : chunk;
    let at = 0;
    while (at + this.#packetBytes <= bytes.length) {
      if (this.#take(bytes, at)) {
        this.#inStep = true;
        at += this.#packetBytes;
      } else {
        if (this.#inStep) this.#sink.damage();
        this.#inStep = false;
        at++;
      }
    }
    this.#rest = Uint8Array.from(bytes.subarray(at));
  }

  #take(bytes: Uint8Array, at: number): boolean {
    // A discard has no CRC, so it cannot show where packets start.
    if (isDiscard(bytes[at]!)) return this.#inStep;
    const number = packetNumberAt(bytes, at);
    const crc = (bytes[at + 2]! << 8) | bytes[at + 3]!;
    const zeroHeader = number === 0 && crc === 0;
    if (number > HIGHEST_PACKET || (zeroHeader && !this.#inStep)) return false;
    const packet = bytes.subarray(at, at + this.#packetBytes);
    // All zeros pass the CRC as packet 0. Once, that can be a black row. Twice, it is a dead data line.
    const blank = zeroHeader && isBlank(packet);
    if ((blank && this.#afterBlank) || packetCrc(packet) !== crc) return false;
    this.#afterBlank = blank;
    this.#sink.packet(packet);
    return true;
  }
}
