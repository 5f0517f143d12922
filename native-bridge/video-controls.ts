import { addressOf, type DeviceFile, systemError } from "./device-file";
import { fixedBytes, Struct } from "./struct";
import { constants, ioctls, structs } from "./video-abi";

interface BusFormat {
  code: number;
  width: number;
  height: number;
}

interface Crop {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Every element of a V4L2 control: one, unless it is an array. */
export async function getControl(file: DeviceFile, id: number): Promise<number[]> {
  const { elements, exchange } = await describeControl(file, id);
  await exchange(ioctls.VIDIOC_G_EXT_CTRLS);
  return Array.from(elements as Iterable<number | bigint>, Number);
}

export async function setControl(file: DeviceFile, id: number, values: number[]): Promise<void> {
  const { elements, exchange } = await describeControl(file, id);
  if (values.length !== elements.length) throw systemError("ERANGE");
  if (elements instanceof BigInt64Array) elements.set(values.map(BigInt));
  else elements.set(values);
  await exchange(ioctls.VIDIOC_S_EXT_CTRLS);
}

/** Reads the format on a sub-device's first pad, after asking for `wanted` if that is given. */
export async function busFormat(file: DeviceFile, wanted?: BusFormat): Promise<BusFormat> {
  const format = new Struct(structs.v4l2_subdev_format, { which: constants.V4L2_SUBDEV_FORMAT_ACTIVE });
  await file.ioctl(ioctls.VIDIOC_SUBDEV_G_FMT, format.bytes);
  if (wanted) {
    format.set({ "format.code": wanted.code, "format.width": wanted.width, "format.height": wanted.height });
    await file.ioctl(ioctls.VIDIOC_SUBDEV_S_FMT, format.bytes);
  }
  return { code: format.get("format.code"), width: format.get("format.width"), height: format.get("format.height") };
}

/** The crop on a sub-device's first pad, or the largest one that it could have. */
export async function getCrop(file: DeviceFile, which: "current" | "bounds"): Promise<Crop> {
  const selection = new Struct(structs.v4l2_subdev_selection, {
    which: constants.V4L2_SUBDEV_FORMAT_ACTIVE,
    target: which === "bounds" ? constants.V4L2_SEL_TGT_CROP_BOUNDS : constants.V4L2_SEL_TGT_CROP,
  });
  await file.ioctl(ioctls.VIDIOC_SUBDEV_G_SELECTION, selection.bytes);
  const [x, y] = [selection.get("r.left"), selection.get("r.top")];
  return { x, y, width: selection.get("r.width"), height: selection.get("r.height") };
}

export async function setCrop(file: DeviceFile, { x, y, width, height }: Crop): Promise<void> {
  const selection = new Struct(structs.v4l2_subdev_selection, {
    which: constants.V4L2_SUBDEV_FORMAT_ACTIVE,
    target: constants.V4L2_SEL_TGT_CROP,
  });
  selection.set({ "r.left": x, "r.top": y, "r.width": width, "r.height": height });
  await file.ioctl(ioctls.VIDIOC_SUBDEV_S_SELECTION, selection.bytes);
}

type Elements = Uint8Array | Uint16Array | Uint32Array | Int32Array | BigInt64Array;

/** The driver says how wide the elements are, and whether they travel in the request or behind a pointer. */
async function describeControl(
  file: DeviceFile,
  id: number,
): Promise<{ elements: Elements; exchange(request: number): Promise<void> }> {
  const query = new Struct(structs.v4l2_query_ext_ctrl, { id });
  await file.ioctl(ioctls.VIDIOC_QUERY_EXT_CTRL, query.bytes);
  const elementBytes = query.get("elem_size");
  const data = fixedBytes(elementBytes * query.get("elems"));
  const behindPointer = (query.get("flags") & constants.V4L2_CTRL_FLAG_HAS_PAYLOAD) !== 0;
  const [valueAt] = structs.v4l2_ext_control.members.value64;
  return {
    elements: elementsOf(data, elementBytes, query.get("type")),
    async exchange(request: number): Promise<void> {
      const control = new Struct(structs.v4l2_ext_control, { id });
      if (behindPointer) control.set({ size: data.length, ptr: addressOf(data) });
      else control.bytes.set(data, valueAt);
      const list = new Struct(structs.v4l2_ext_controls, { count: 1, controls: addressOf(control.bytes) });
      await file.ioctl(request, list.bytes, control.bytes, data);
      if (!behindPointer) data.set(control.bytes.subarray(valueAt, valueAt + data.length));
    },
  };
}

function elementsOf(data: Uint8Array, elementBytes: number, type: number): Elements {
  if (type === constants.V4L2_CTRL_TYPE_INTEGER64) return new BigInt64Array(data.buffer);
  if (type === constants.V4L2_CTRL_TYPE_INTEGER) return new Int32Array(data.buffer);
  if (elementBytes === 4) return new Uint32Array(data.buffer);
  return elementBytes === 2 ? new Uint16Array(data.buffer) : data;
}
