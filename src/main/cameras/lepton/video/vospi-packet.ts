import { crc16 } from "../../crc16";

export const HEADER_BYTES = 4;
export const PACKET_PIXELS = 80;
/** The one packet of a segment whose ID carries the segment's number. */
export const SEGMENT_PACKET = 20;
export const MAX_PACKET = 62;

export function packetBytesFor(rgb: boolean): number {
  return HEADER_BYTES + PACKET_PIXELS * (rgb ? 3 : 2);
}

/** Test this first: a discard's ID can be 0x1FFF, which would read as segment 1. */
export function isDiscard(firstByte: number): boolean {
  return (firstByte & 0x0f) === 0x0f;
}

export function packetNumberAt(bytes: Uint8Array, start = 0): number {
  return ((bytes[start]! & 0x0f) << 8) | bytes[start + 1]!;
}

export function segmentOf(packet: Uint8Array): number {
  return (packet[0]! >> 4) & 7;
}

const maskedHeader = new Uint8Array(HEADER_BYTES);

/** Over the whole packet, with the top four bits of the ID and the CRC field taken as zero. */
export function packetCrc(packet: Uint8Array): number {
  maskedHeader[0] = packet[0]! & 0x0f;
  maskedHeader[1] = packet[1]!;
  return crc16(packet.subarray(HEADER_BYTES), crc16(maskedHeader, 0));
}

export function encodePacket(number: number, segment: number, payload: Uint8Array): Uint8Array {
  const packet = new Uint8Array(HEADER_BYTES + payload.length);
  packet[0] = number === SEGMENT_PACKET ? segment << 4 : 0;
  packet[1] = number;
  packet.set(payload, HEADER_BYTES);
  const crc = packetCrc(packet);
  packet[2] = crc >> 8;
  packet[3] = crc;
  return packet;
}

export function isBlank(bytes: Uint8Array): boolean {
  return bytes.every((byte) => byte === 0);
}
