import { constants, ioctls, structs } from "./bus-abi";
import { addressOf, type DeviceFile } from "./device-file";
import { fixedBytes, Struct } from "./struct";

/** Sets clock polarity and phase. The other mode bits, such as the chip select's polarity, are the board's. */
export async function setSpiMode(file: DeviceFile, mode: number): Promise<void> {
  const bits = fixedBytes(1);
  await file.ioctl(ioctls.SPI_IOC_RD_MODE, bits);
  bits[0] = (bits[0]! & ~constants.SPI_MODE_3) | mode;
  await file.ioctl(ioctls.SPI_IOC_WR_MODE, bits);
}

/** One transfer under one chip select. With nothing to send, the controller shifts out zeros. */
export async function readSpi(file: DeviceFile, length: number, speedHz: number): Promise<Uint8Array> {
  const received = fixedBytes(length);
  const transfer = new Struct(structs.spi_ioc_transfer, {
    rx_buf: addressOf(received),
    len: length,
    speed_hz: speedHz,
    bits_per_word: 8,
  });
  await file.ioctl(ioctls["SPI_IOC_MESSAGE(1)"], transfer.bytes, received);
  return received;
}
