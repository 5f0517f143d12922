import { addressOf, type DeviceFile } from "./device-file";
import { fixedBytes, Struct } from "./struct";
import { constants, ioctls, structs } from "./video-abi";

/** GET_CUR on a UVC extension unit. The kernel insists on the length that the camera gives for the control. */
export function getExtension(file: DeviceFile, unit: number, selector: number, length: number): Promise<Uint8Array> {
  return query(file, { unit, selector, query: constants.UVC_GET_CUR }, fixedBytes(length));
}

export async function setExtension(file: DeviceFile, unit: number, selector: number, bytes: Uint8Array): Promise<void> {
  const data = fixedBytes(bytes.length);
  data.set(bytes);
  await query(file, { unit, selector, query: constants.UVC_SET_CUR }, data);
}

async function query(
  file: DeviceFile,
  control: { unit: number; selector: number; query: number },
  data: Uint8Array,
): Promise<Uint8Array> {
  const request = new Struct(structs.uvc_xu_control_query, { ...control, size: data.length, data: addressOf(data) });
  await file.ioctl(ioctls.UVCIOC_CTRL_QUERY, request.bytes, data);
  return data;
}
