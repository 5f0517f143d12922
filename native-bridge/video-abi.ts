import { ioctlNumber } from "./ioctl-number";
import { layout, WORD_BYTES, type WordBytes } from "./struct";

/** What we use of linux/videodev2.h, v4l2-subdev.h, uvcvideo.h and usb/video.h, under the names they have there. */
// biome-ignore lint/nursery/useExplicitReturnType: the members' names are inferred from the table
export function videoAbi(word: WordBytes) {
  const wide = word === 8;
  // The union in v4l2_format holds a pointer, which sets its alignment.
  const fmt = word;
  const structs = {
    v4l2_capability: layout(104, { capabilities: [84, 4], device_caps: [88, 4] }),
    v4l2_fmtdesc: layout(64, { index: [0, 4], type: [4, 4], pixelformat: [44, 4] }),
    v4l2_frmsizeenum: layout(44, {
      index: [0, 4],
      pixel_format: [4, 4],
      type: [8, 4],
      "discrete.width": [12, 4],
      "discrete.height": [16, 4],
      "stepwise.max_width": [16, 4],
      "stepwise.max_height": [28, 4],
    }),
    v4l2_format: layout(fmt + 200, {
      type: [0, 4],
      // These four lie at the same offsets in pix_mp.
      "fmt.pix.width": [fmt, 4],
      "fmt.pix.height": [fmt + 4, 4],
      "fmt.pix.pixelformat": [fmt + 8, 4],
      "fmt.pix.field": [fmt + 12, 4],
      "fmt.pix.bytesperline": [fmt + 16, 4],
      "fmt.pix_mp.plane_fmt[0].bytesperline": [fmt + 24, 4],
      "fmt.pix_mp.plane_fmt[1].bytesperline": [fmt + 44, 4],
      "fmt.pix_mp.plane_fmt[2].bytesperline": [fmt + 64, 4],
    }),
    v4l2_requestbuffers: layout(20, { count: [0, 4], type: [4, 4], memory: [8, 4] }),
    // On 32-bit machines this is the form with a 32-bit time, which kernels old and new accept.
    v4l2_buffer: layout(wide ? 88 : 68, {
      index: [0, 4],
      type: [4, 4],
      bytesused: [8, 4],
      flags: [12, 4],
      "timestamp.tv_sec": [wide ? 24 : 20, word],
      "timestamp.tv_usec": [wide ? 32 : 24, word],
      sequence: [wide ? 56 : 44, 4],
      memory: [wide ? 60 : 48, 4],
      "m.offset": [wide ? 64 : 52, 4],
      "m.planes": [wide ? 64 : 52, word],
      length: [wide ? 72 : 56, 4],
    }),
    v4l2_plane: layout(56 + word, {
      bytesused: [0, 4],
      length: [4, 4],
      "m.mem_offset": [8, 4],
      data_offset: [8 + word, 4],
    }),
    v4l2_query_ext_ctrl: layout(232, { id: [0, 4], type: [4, 4], flags: [72, 4], elem_size: [76, 4], elems: [80, 4] }),
    v4l2_ext_control: layout(20, { id: [0, 4], size: [4, 4], value64: [12, 8], ptr: [12, word] }),
    v4l2_ext_controls: layout(wide ? 32 : 24, { count: [4, 4], controls: [wide ? 24 : 20, word] }),
    v4l2_subdev_format: layout(88, {
      which: [0, 4],
      "format.width": [8, 4],
      "format.height": [12, 4],
      "format.code": [16, 4],
    }),
    v4l2_subdev_selection: layout(64, {
      which: [0, 4],
      target: [8, 4],
      "r.left": [16, 4],
      "r.top": [20, 4],
      "r.width": [24, 4],
      "r.height": [28, 4],
    }),
    uvc_xu_control_query: layout(8 + word, {
      unit: [0, 1],
      selector: [1, 1],
      query: [2, 1],
      size: [4, 2],
      data: [8, word],
    }),
  };
  const INT_BYTES = 4;
  const ioctls = {
    VIDIOC_QUERYCAP: ioctlNumber("r", "V", 0, structs.v4l2_capability.bytes),
    VIDIOC_ENUM_FMT: ioctlNumber("rw", "V", 2, structs.v4l2_fmtdesc.bytes),
    VIDIOC_G_FMT: ioctlNumber("rw", "V", 4, structs.v4l2_format.bytes),
    VIDIOC_S_FMT: ioctlNumber("rw", "V", 5, structs.v4l2_format.bytes),
    VIDIOC_REQBUFS: ioctlNumber("rw", "V", 8, structs.v4l2_requestbuffers.bytes),
    VIDIOC_QBUF: ioctlNumber("rw", "V", 15, structs.v4l2_buffer.bytes),
    VIDIOC_DQBUF: ioctlNumber("rw", "V", 17, structs.v4l2_buffer.bytes),
    VIDIOC_STREAMON: ioctlNumber("w", "V", 18, INT_BYTES),
    VIDIOC_STREAMOFF: ioctlNumber("w", "V", 19, INT_BYTES),
    VIDIOC_G_EXT_CTRLS: ioctlNumber("rw", "V", 71, structs.v4l2_ext_controls.bytes),
    VIDIOC_S_EXT_CTRLS: ioctlNumber("rw", "V", 72, structs.v4l2_ext_controls.bytes),
    VIDIOC_ENUM_FRAMESIZES: ioctlNumber("rw", "V", 74, structs.v4l2_frmsizeenum.bytes),
    VIDIOC_QUERY_EXT_CTRL: ioctlNumber("rw", "V", 103, structs.v4l2_query_ext_ctrl.bytes),
    VIDIOC_SUBDEV_G_FMT: ioctlNumber("rw", "V", 4, structs.v4l2_subdev_format.bytes),
    VIDIOC_SUBDEV_S_FMT: ioctlNumber("rw", "V", 5, structs.v4l2_subdev_format.bytes),
    VIDIOC_SUBDEV_G_SELECTION: ioctlNumber("rw", "V", 61, structs.v4l2_subdev_selection.bytes),
    VIDIOC_SUBDEV_S_SELECTION: ioctlNumber("rw", "V", 62, structs.v4l2_subdev_selection.bytes),
    UVCIOC_CTRL_QUERY: ioctlNumber("rw", "u", 0x21, structs.uvc_xu_control_query.bytes),
  };
  const constants = {
    V4L2_CAP_VIDEO_CAPTURE: 0x1,
    V4L2_CAP_VIDEO_CAPTURE_MPLANE: 0x1000,
    V4L2_CAP_STREAMING: 0x04000000,
    V4L2_CAP_DEVICE_CAPS: 0x80000000,
    V4L2_BUF_TYPE_VIDEO_CAPTURE: 1,
    V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE: 9,
    V4L2_FRMSIZE_TYPE_DISCRETE: 1,
    V4L2_FIELD_NONE: 1,
    V4L2_MEMORY_MMAP: 1,
    VIDEO_MAX_PLANES: 8,
    V4L2_BUF_FLAG_ERROR: 0x40,
    V4L2_BUF_FLAG_TIMESTAMP_MASK: 0xe000,
    V4L2_BUF_FLAG_TIMESTAMP_MONOTONIC: 0x2000,
    V4L2_CTRL_FLAG_HAS_PAYLOAD: 0x100,
    V4L2_CTRL_TYPE_INTEGER: 1,
    V4L2_CTRL_TYPE_INTEGER64: 5,
    V4L2_SUBDEV_FORMAT_ACTIVE: 1,
    V4L2_SEL_TGT_CROP: 0,
    V4L2_SEL_TGT_CROP_BOUNDS: 2,
    UVC_SET_CUR: 0x01,
    UVC_GET_CUR: 0x81,
  };
  return { structs, ioctls, constants };
}

export const { structs, ioctls, constants } = videoAbi(WORD_BYTES);
