const POLYNOMIAL = 0x1021;

const table = new Uint16Array(256).map((_, byte) => {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = crc & 0x8000 ? (crc << 1) ^ POLYNOMIAL : crc << 1;
  return crc;
});

/** The CCITT CRC, not reflected. Pass one result as the next `initial` to continue over more bytes. */
export function crc16(bytes: Uint8Array, initial: number): number {
  let crc = initial;
  for (let index = 0; index < bytes.length; index++) crc = ((crc << 8) & 0xffff) ^ table[(crc >> 8) ^ bytes[index]!]!;
  return crc;
}
