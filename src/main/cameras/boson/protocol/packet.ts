import { viewOf } from "../../../../core/words";
import { crc16 } from "../../crc16";

const START = 0x8e;
const ESCAPE = 0x9e;
const END = 0xae;
/** An escaped byte travels as itself less this. */
const ESCAPE_SHIFT = 0x0d;
const CRC_INITIAL = 0x1d0f;
const COMMAND_CHANNEL = 0;
/** Channel, sequence, function id and status. */
const HEADER_BYTES = 13;
const CRC_BYTES = 2;
const MAX_WIRE_BYTES = 1544;

export const MAX_DATA_BYTES = 756;
/** The status that marks a request. */
export const REQUEST_STATUS = 0xffffffff;

export interface Packet {
  sequence: number;
  id: number;
  status: number;
  data: Uint8Array;
}

export function encodePacket({ sequence, id, status, data }: Packet): Uint8Array {
  const body = new Uint8Array(HEADER_BYTES + data.length + CRC_BYTES);
  const view = viewOf(body);
  view.setUint8(0, COMMAND_CHANNEL);
  view.setUint32(1, sequence);
  view.setUint32(5, id);
  view.setUint32(9, status);
  body.set(data, HEADER_BYTES);
  view.setUint16(body.length - CRC_BYTES, crc16(body.subarray(0, -CRC_BYTES), CRC_INITIAL));
  // Escaping comes last, so it covers the header and the CRC too.
  const escaped = [...body].flatMap((byte) =>
    byte === START || byte === ESCAPE || byte === END ? [ESCAPE, byte - ESCAPE_SHIFT] : [byte],
  );
  return Uint8Array.from([START, ...escaped, END]);
}

/** Finds the sound packets of the command channel in bytes that are cut anywhere. */
export class PacketReader {
  /** Frames dropped for their CRC. */
  corrupt = 0;
  #body: number[] | undefined;
  #wireBytes = 0;
  #escaped = false;

  push(bytes: Uint8Array): Packet[] {
    const packets: Packet[] = [];
    for (const byte of bytes) {
      if (byte === START) {
        this.#body = [];
        this.#wireBytes = 1;
        this.#escaped = false;
      } else if (!this.#body || ++this.#wireBytes > MAX_WIRE_BYTES) {
        this.#body = undefined;
      } else if (byte === END) {
        const packet = this.#parse(Uint8Array.from(this.#body));
        if (packet) packets.push(packet);
        this.#body = undefined;
      } else {
        if (byte !== ESCAPE) this.#body.push(this.#escaped ? byte + ESCAPE_SHIFT : byte);
        this.#escaped = byte === ESCAPE;
      }
    }
    return packets;
  }

  #parse(body: Uint8Array): Packet | undefined {
    // A body that ends in its own CRC leaves no remainder.
    if (crc16(body, CRC_INITIAL) !== 0) {
      this.corrupt++;
      return undefined;
    }
    if (body[0] !== COMMAND_CHANNEL || body.length < HEADER_BYTES + CRC_BYTES) return undefined;
    const view = viewOf(body);
    return {
      sequence: view.getUint32(1),
      id: view.getUint32(5),
      status: view.getUint32(9),
      data: body.slice(HEADER_BYTES, -CRC_BYTES),
    };
  }
}
