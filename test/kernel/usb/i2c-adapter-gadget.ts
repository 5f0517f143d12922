import type { I2cPort } from "../../../src/main/simulation/simulated-device";
import { compositeGadget, u32, usbInterface } from "./composite-gadget";
import type { UsbGadget } from "./usbip-port";

const [GET_FUNCTIONS, GET_STATUS, TRANSFER, LAST_MESSAGE] = [1, 3, 4, 2];
const [ACKNOWLEDGED, NOT_ACKNOWLEDGED] = [1, 2];
const PLAIN_I2C = 1;

/** An i2c-tiny-usb adapter with a simulated camera on its bus. Unlike i2c-stub, it does plain I2C. */
export function i2cAdapterGadget(port: I2cPort): UsbGadget {
  let status = ACKNOWLEDGED;
  let written: Uint8Array = new Uint8Array();
  return compositeGadget(
    { vendorId: 0x0403, productId: 0xc631, strings: ["Graybody", "i2c-tiny-usb", "1"], speed: "full" },
    [{ interfaces: [0], descriptors: usbInterface(0, 0, 0, [0xff, 0, 0]), control: () => undefined }],
    ({ requestType, request, index: address }, length, data) => {
      if (request === GET_FUNCTIONS) return Uint8Array.from(u32(PLAIN_I2C));
      if (request === GET_STATUS) return Uint8Array.of(status);
      if (request < TRANSFER) return undefined;
      const reading = (requestType & 0x80) !== 0;
      if (!reading) written = data;
      status = address === port.address ? ACKNOWLEDGED : NOT_ACKNOWLEDGED;
      try {
        if (status === ACKNOWLEDGED && request & LAST_MESSAGE) return port.transfer(written, reading ? length : 0);
      } catch {
        status = NOT_ACKNOWLEDGED;
      } finally {
        if (request & LAST_MESSAGE) written = new Uint8Array();
      }
      return new Uint8Array(length);
    },
  );
}
