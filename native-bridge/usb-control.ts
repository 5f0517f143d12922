import { ioctls, structs } from "./bus-abi";
import { addressOf, type DeviceFile } from "./device-file";
import { fixedBytes, Struct } from "./struct";

const TIMEOUT_MS = 2000;

/**
 * A control transfer on a usbfs node. Linux lets vendor requests through without a claimed interface, so the video
 * driver stays bound. `bytes` is what to send, or room for the reply. Resolves to what was transferred.
 */
export async function usbControl(
  file: DeviceFile,
  setup: { requestType: number; request: number; value: number; index: number },
  bytes: Uint8Array,
): Promise<Uint8Array> {
  const data = fixedBytes(bytes.length);
  data.set(bytes);
  const transfer = new Struct(structs.usbdevfs_ctrltransfer, {
    bRequestType: setup.requestType,
    bRequest: setup.request,
    wValue: setup.value,
    wIndex: setup.index,
    wLength: data.length,
    timeout: TIMEOUT_MS,
    data: addressOf(data),
  });
  return data.subarray(0, await file.ioctl(ioctls.USBDEVFS_CONTROL, transfer.bytes, data));
}
