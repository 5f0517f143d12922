import { claimI2cAddress } from "../../../native-bridge/i2c";
import { hexNumber } from "../../core/hex";
import { meaning, onDevice } from "./link-failure";
import type { I2cLink } from "./links";
import { openDevice } from "./open-device";

export function openI2cLink(path: string, address: number): Promise<I2cLink> {
  const where = `address ${hexNumber(address, 2)} on ${path}`;
  const opening = {
    ...meaning(["EBUSY"], "busy", `A kernel driver owns ${where}. Use its V4L2 sub-device, or unbind it.`),
    ...meaning(["EINVAL"], "refused", `There can be no ${where}. Give the 7-bit address.`),
  };
  const transferring = {
    // Adapters disagree on how to report a byte that was not acknowledged.
    ...meaning(["ENXIO", "EREMOTEIO", "EIO", "ENODEV"], "refused", `Nothing answers at ${where}. Check the wiring.`),
    ...meaning(["EAGAIN", "EBUSY"], "timeout", `The bus of ${path} is held by something else. Check the wiring.`),
    ...meaning(["ENOTSUP"], "unsupported", `The adapter of ${path} cannot make this transfer. Use a full I2C bus.`),
  };
  return openDevice(
    path,
    async (file) => {
      const transfer = await claimI2cAddress(file, address);
      return {
        transfer: (write, readLength) => onDevice(path, () => transfer(write, readLength), transferring),
        close: () => file.close(),
      };
    },
    opening,
  );
}
