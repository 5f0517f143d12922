export const CCI_ADDRESS = 0x2a;

export const cciRegisters = {
  power: 0x0000,
  status: 0x0002,
  command: 0x0004,
  /** Written in words. */
  length: 0x0006,
  data: 0x0008,
  crc: 0x0028,
  block: 0xf800,
} as const;

export const STATUS_BUSY = 0b001;
export const STATUS_BOOTED = 0b110;

const DATA_REGISTER_BYTES = 32;

/** Data that outgrows the data registers goes wholly through the block buffer. */
export function dataRegisterFor(byteLength: number): number {
  return byteLength > DATA_REGISTER_BYTES ? cciRegisters.block : cciRegisters.data;
}
