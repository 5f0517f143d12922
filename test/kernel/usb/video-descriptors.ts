import type { VideoMode } from "../../../src/main/transports/links";
import { association, classDescriptor, endpoint, u16, u32, usbInterface } from "./composite-gadget";

export const [CONTROL, STREAMING] = [0, 1];
export const VIDEO_ENDPOINT = 4;
export const PAYLOAD_BYTES = { bulk: 16384, isochronous: 962 };
export type Transfer = keyof typeof PAYLOAD_BYTES;

const VIDEO_CLASS = 0x0e;
const [HEADER, INPUT_TERMINAL, OUTPUT_TERMINAL, EXTENSION_UNIT] = [1, 2, 3, 6];
const [INPUT_HEADER, UNCOMPRESSED_FORMAT, UNCOMPRESSED_FRAME] = [1, 4, 5];
const [CAMERA_ID, OUTPUT_ID] = [1, 2];

const guid = (name: string) => [...Buffer.from(name), ...Buffer.from("00001000800000aa00389b71", "hex")];
/** By V4L2's name for it, a format's GUID and bits a pixel. */
const FORMATS: Record<string, [number[], number]> = {
  "Y16 ": [guid("Y16 "), 16],
  YUYV: [guid("YUY2"), 16],
  UYVY: [guid("UYVY"), 16],
  RGBP: [guid("RGBP"), 16],
  GREY: [guid("Y8  "), 8],
  YU12: [guid("I420"), 12],
  NV12: [guid("NV12"), 12],
  NV21: [guid("NV21"), 12],
  BGR3: [[...Buffer.from("7deb36e44f52ce119f530020af0ba770", "hex")], 24],
};

export const frameBytes = ({ fourcc, width, height }: VideoMode) => (width * height * FORMATS[fourcc]![1]) / 8;

/** Grouped as UVC numbers them: formats, each with its frame sizes. */
export function byFormat(modes: VideoMode[]): VideoMode[][] {
  return [...new Set(modes.map(({ fourcc }) => fourcc))].map((name) => modes.filter(({ fourcc }) => fourcc === name));
}

/** UVC 1.0. `units` has the GUIDs of the extension units by their ids. `interval` is in steps of 100 ns. */
export function videoDescriptors(
  formats: VideoMode[][],
  interval: number,
  transfer: Transfer,
  units: [number, string][],
) {
  const chain = [CAMERA_ID, ...units.map(([id]) => id)];
  const everyControl = new Array(8).fill(0xff);
  const entities = [
    ...classDescriptor(INPUT_TERMINAL, CAMERA_ID, ...u16(0x201), 0, 0, ...u16(0), ...u16(0), ...u16(0), 2, 0, 0),
    ...units.flatMap(([id, name], index) =>
      classDescriptor(EXTENSION_UNIT, id, ...Buffer.from(name), 64, 1, chain[index]!, 8, ...everyControl, 0),
    ),
    ...classDescriptor(OUTPUT_TERMINAL, OUTPUT_ID, ...u16(0x101), 0, chain.at(-1)!, 0),
  ];
  const list = formats.flatMap((modes, index) => {
    const [id, bits] = FORMATS[modes[0]!.fourcc]!;
    return [
      ...classDescriptor(UNCOMPRESSED_FORMAT, index + 1, modes.length, ...id, bits, 1, 0, 0, 0, 0),
      ...modes.flatMap((mode, frame) => {
        const bitRate = u32(Math.round((frameBytes(mode) * 8e7) / interval));
        const size = [...u16(mode.width), ...u16(mode.height), ...bitRate, ...bitRate, ...u32(frameBytes(mode))];
        return classDescriptor(UNCOMPRESSED_FRAME, frame + 1, 0, ...size, ...u32(interval), 1, ...u32(interval));
      }),
    ];
  });
  const address = 0x80 | VIDEO_ENDPOINT;
  const total = u16(13 + formats.length + list.length);
  return [
    ...association(CONTROL, [VIDEO_CLASS, 3, 0]),
    ...usbInterface(CONTROL, 0, 0, [VIDEO_CLASS, 1, 0]),
    ...classDescriptor(HEADER, ...u16(0x100), ...u16(13 + entities.length), ...u32(48_000_000), 1, STREAMING),
    ...entities,
    ...usbInterface(STREAMING, 0, transfer === "bulk" ? 1 : 0, [VIDEO_CLASS, 2, 0]),
    ...classDescriptor(
      INPUT_HEADER,
      formats.length,
      ...total,
      address,
      0,
      OUTPUT_ID,
      0,
      0,
      0,
      1,
      ...formats.map(() => 0),
    ),
    ...list,
    ...(transfer === "bulk"
      ? endpoint(address, "bulk", 512)
      : [
          ...usbInterface(STREAMING, 1, 1, [VIDEO_CLASS, 2, 0]),
          ...endpoint(address, transfer, PAYLOAD_BYTES[transfer]),
        ]),
  ];
}
