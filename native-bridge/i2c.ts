import { constants, ioctls, structs } from "./bus-abi";
import { addressOf, type DeviceFile, systemError } from "./device-file";
import { fixedBytes, Struct, WORD_BYTES } from "./struct";

export type I2cTransfer = (write: Uint8Array, readLength: number) => Promise<Uint8Array>;

/** Sends nothing. Fails with EBUSY where a kernel driver owns the address. */
export async function claimI2cAddress(file: DeviceFile, address: number): Promise<I2cTransfer> {
  const functions = fixedBytes(WORD_BYTES);
  await file.ioctl(ioctls.I2C_FUNCS, functions);
  await file.ioctl(ioctls.I2C_SLAVE, address);
  return functions[0]! & constants.I2C_FUNC_I2C
    ? (write, readLength) => plainTransfer(file, address, write, readLength)
    : (write, readLength) => smbusTransfer(file, write, readLength);
}

async function plainTransfer(
  file: DeviceFile,
  addr: number,
  write: Uint8Array,
  readLength: number,
): Promise<Uint8Array> {
  const sent = fixedBytes(write.length);
  sent.set(write);
  const received = fixedBytes(readLength);
  const parts = [
    ...(write.length > 0 || readLength === 0 ? [{ flags: 0, data: sent }] : []),
    ...(readLength > 0 ? [{ flags: constants.I2C_M_RD, data: received }] : []),
  ];
  const messages = new Struct(structs.i2c_msg, {}, parts.length);
  for (const [index, { flags, data }] of parts.entries()) {
    messages.set({ addr, flags, len: data.length, buf: addressOf(data) }, index);
  }
  const request = new Struct(structs.i2c_rdwr_ioctl_data, { msgs: addressOf(messages.bytes), nmsgs: parts.length });
  const done = await file.ioctl(ioctls.I2C_RDWR, request.bytes, messages.bytes, sent, received);
  if (done !== parts.length) throw systemError("EIO");
  return received;
}

/** The SMBus transaction that puts the same bytes on the wire. There is none that reads after writing two bytes. */
async function smbusTransfer(file: DeviceFile, write: Uint8Array, readLength: number): Promise<Uint8Array> {
  const reading = readLength > 0;
  const length = reading ? readLength : Math.max(write.length - 1, 0);
  if (length > constants.I2C_SMBUS_BLOCK_MAX || (reading && write.length > 1) || (write.length === 0 && length > 1)) {
    throw systemError("ENOTSUP");
  }
  const size = smbusSize(write.length > 0, length);
  // A block starts with its length. A word is kept low byte first, which is the order on the wire.
  const start = size === constants.I2C_SMBUS_I2C_BLOCK_DATA ? 1 : 0;
  const data = fixedBytes(constants.I2C_SMBUS_BLOCK_MAX + 2);
  if (start > 0) data[0] = length;
  data.set(write.subarray(1), start);
  const request = new Struct(structs.i2c_smbus_ioctl_data, {
    read_write: reading ? constants.I2C_SMBUS_READ : constants.I2C_SMBUS_WRITE,
    command: write[0] ?? 0,
    size,
    data: addressOf(data),
  });
  await file.ioctl(ioctls.I2C_SMBUS, request.bytes, data);
  return data.slice(start, start + readLength);
}

function smbusSize(hasCommand: boolean, dataBytes: number): number {
  if (!hasCommand) return dataBytes === 0 ? constants.I2C_SMBUS_QUICK : constants.I2C_SMBUS_BYTE;
  const short = [constants.I2C_SMBUS_BYTE, constants.I2C_SMBUS_BYTE_DATA, constants.I2C_SMBUS_WORD_DATA];
  return short[dataBytes] ?? constants.I2C_SMBUS_I2C_BLOCK_DATA;
}
