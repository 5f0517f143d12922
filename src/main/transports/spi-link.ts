import { readSpi, setSpiMode } from "../../../native-bridge/spi";
import { meaning, onDevice } from "./link-failure";
import type { SpiLink, SpiOptions } from "./links";
import { openDevice } from "./open-device";
import { SPIDEV_BUFFER_FIX, spidevBufferBytes } from "./spidev-buffer";

export async function openSpiLink(path: string, { mode, speedHz }: SpiOptions): Promise<SpiLink> {
  const maxTransferBytes = await spidevBufferBytes();
  const meanings = {
    ...meaning(["EINVAL"], "unsupported", `The controller of ${path} cannot do SPI mode ${mode} at ${speedHz} Hz.`),
    ...meaning(["EMSGSIZE"], "refused", `spidev's buffer holds only ${maxTransferBytes} bytes. ${SPIDEV_BUFFER_FIX}`),
  };
  return openDevice(
    path,
    async (file) => {
      await setSpiMode(file, mode);
      return {
        maxTransferBytes,
        read: (length) => onDevice(path, () => readSpi(file, length, speedHz), meanings),
        close: () => file.close(),
      };
    },
    meanings,
  );
}
