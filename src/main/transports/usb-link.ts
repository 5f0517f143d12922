import { usbControl } from "../../../native-bridge/usb-control";
import { meaning, onDevice } from "./link-failure";
import type { UsbLink } from "./links";
import { openDevice } from "./open-device";

export function openUsbLink(path: string): Promise<UsbLink> {
  const meanings = meaning(["EPIPE"], "refused", `The camera at ${path} refused the command.`);
  return openDevice(path, async (file) => ({
    controlIn: (setup, length) => onDevice(path, () => usbControl(file, setup, new Uint8Array(length)), meanings),
    async controlOut(setup, bytes): Promise<void> {
      await onDevice(path, () => usbControl(file, setup, bytes), meanings);
    },
    close: () => file.close(),
  }));
}
