import type { DecodedFrame } from "../family";
import { decodePicture, type Sampling } from "../ycbcr-picture";
import { HEIGHT, WIDTH } from "./detector";

export type PixelOrder = "YUYV" | "UYVY";

const packed = { lumaStep: 2, chromaStep: 4, chromaRowShift: 0 };
export const samplings: Record<PixelOrder, Sampling> = {
  YUYV: { ...packed, luma: 0, cb: 1, cr: 3 },
  UYVY: { ...packed, luma: 1, cb: 0, cr: 2 },
};

export const PICTURE_CHOSEN = "This is the camera's own picture. Leave out show=picture to get temperatures.";

/** The camera's own picture, from the start of `bytes`. */
export function pictureFrame(bytes: Uint8Array, order: PixelOrder, reason: string): DecodedFrame {
  const picture = decodePicture(bytes, { width: WIDTH, height: HEIGHT }, samplings[order]);
  return { ...picture, status: {}, telemetry: {}, calibration: { kind: "none", reason } };
}
