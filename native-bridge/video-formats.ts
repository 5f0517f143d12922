import { type DeviceFile, hasCode } from "./device-file";
import { fourccCode, fourccName, type GrantedFormat } from "./pixel-formats";
import { Struct } from "./struct";
import { constants, ioctls, structs } from "./video-abi";

type Mode = Omit<GrantedFormat, "strides">;

/** The V4L2 buffer type with which the node captures, or undefined if it does not, as a metadata node. */
export async function captureType(file: DeviceFile): Promise<number | undefined> {
  const capability = new Struct(structs.v4l2_capability);
  await file.ioctl(ioctls.VIDIOC_QUERYCAP, capability.bytes);
  const all = capability.get("capabilities");
  const own = all & constants.V4L2_CAP_DEVICE_CAPS ? capability.get("device_caps") : all;
  if (!(own & constants.V4L2_CAP_STREAMING)) return undefined;
  if (own & constants.V4L2_CAP_VIDEO_CAPTURE) return constants.V4L2_BUF_TYPE_VIDEO_CAPTURE;
  return own & constants.V4L2_CAP_VIDEO_CAPTURE_MPLANE ? constants.V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE : undefined;
}

export async function listModes(file: DeviceFile, type: number): Promise<Mode[]> {
  const modes: Mode[] = [];
  for (let index = 0; ; index++) {
    const format = new Struct(structs.v4l2_fmtdesc, { index, type });
    if (!(await enumerate(file, ioctls.VIDIOC_ENUM_FMT, format.bytes))) return modes;
    const code = format.get("pixelformat");
    const sizes = await listSizes(file, code);
    // The capture units of many SoCs list no sizes: they take the sensor's.
    if (sizes.length === 0) sizes.push(await currentSize(file, type));
    modes.push(...sizes.map((size) => ({ fourcc: fourccName(code), ...size })));
  }
}

export async function setFormat(file: DeviceFile, type: number, mode: Mode): Promise<GrantedFormat> {
  const format = new Struct(structs.v4l2_format, {
    type,
    "fmt.pix.width": mode.width,
    "fmt.pix.height": mode.height,
    "fmt.pix.pixelformat": fourccCode(mode.fourcc),
    "fmt.pix.field": constants.V4L2_FIELD_NONE,
  });
  await file.ioctl(ioctls.VIDIOC_S_FMT, format.bytes);
  return {
    fourcc: fourccName(format.get("fmt.pix.pixelformat")),
    width: format.get("fmt.pix.width"),
    height: format.get("fmt.pix.height"),
    strides:
      type === constants.V4L2_BUF_TYPE_VIDEO_CAPTURE
        ? [format.get("fmt.pix.bytesperline")]
        : ([0, 1, 2] as const).map((plane) => format.get(`fmt.pix_mp.plane_fmt[${plane}].bytesperline`)),
  };
}

type Size = Omit<Mode, "fourcc">;

async function listSizes(file: DeviceFile, code: number): Promise<Size[]> {
  const sizes: Size[] = [];
  for (let index = 0; ; index++) {
    const size = new Struct(structs.v4l2_frmsizeenum, { index, pixel_format: code });
    if (!(await enumerate(file, ioctls.VIDIOC_ENUM_FRAMESIZES, size.bytes))) return sizes;
    if (size.get("type") !== constants.V4L2_FRMSIZE_TYPE_DISCRETE) {
      return [{ width: size.get("stepwise.max_width"), height: size.get("stepwise.max_height") }];
    }
    sizes.push({ width: size.get("discrete.width"), height: size.get("discrete.height") });
  }
}

async function currentSize(file: DeviceFile, type: number): Promise<Size> {
  const format = new Struct(structs.v4l2_format, { type });
  await file.ioctl(ioctls.VIDIOC_G_FMT, format.bytes);
  return { width: format.get("fmt.pix.width"), height: format.get("fmt.pix.height") };
}

/** False past the last entry, and where the driver has no such list. */
async function enumerate(file: DeviceFile, request: number, entry: Uint8Array): Promise<boolean> {
  try {
    await file.ioctl(request, entry);
    return true;
  } catch (error) {
    if (hasCode(error, "EINVAL", "ENOTTY")) return false;
    throw error;
  }
}
