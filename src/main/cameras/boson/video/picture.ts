import type { Size } from "../../../../core/measure/region";
import type { NoCalibration } from "../../../../core/radiometry/calibration";
import type { Sampling } from "../../ycbcr-picture";

/** V4L2's codes for the formats of the USB port. */
export const fourccs = { y16: "Y16 ", i420: "YU12", nv12: "NV12", nv21: "NV21" } as const;
export type VideoFormat = keyof typeof fourccs;
export type PictureFormat = Exclude<VideoFormat, "y16">;
export const videoFormats = Object.keys(fourccs) as VideoFormat[];

export function formatOf(fourcc: string): VideoFormat | undefined {
  return videoFormats.find((format) => fourccs[format] === fourcc);
}

export const pictureOnly: NoCalibration = {
  kind: "none",
  reason: "This is the Boson's 8-bit picture, after its AGC. Only its 16-bit video holds temperatures.",
};

/** The bytes of two pixels from the CMOS port, by the manual's name for the order. */
const BYTE_ORDERS = { ycbcr: [0, 1, 3], ycrcb: [0, 3, 1], cbcry: [1, 0, 2], crcby: [1, 2, 0] } as const;
export type YcbcrOrder = keyof typeof BYTE_ORDERS;
export const ycbcrOrders = Object.keys(BYTE_ORDERS) as YcbcrOrder[];

export function packedSampling(order: YcbcrOrder): Sampling {
  const [luma, cb, cr] = BYTE_ORDERS[order];
  return { luma, lumaStep: 2, cb, cr, chromaStep: 4, chromaRowShift: 0 };
}

export function planarSampling(format: PictureFormat, { width, height }: Size): Sampling {
  const plane = width * height;
  const [cb, cr] = { i420: [plane, plane * 1.25], nv12: [plane, plane + 1], nv21: [plane + 1, plane] }[format];
  return { luma: 0, lumaStep: 1, cb: cb!, cr: cr!, chromaStep: format === "i420" ? 1 : 2, chromaRowShift: 1 };
}
