import type { DecodedFrame } from "../family";
import { HEIGHT, PIXELS, WIDTH } from "./detector";

export type PixelOrder = "YUYV" | "UYVY";

/** Where the first luma and the first chroma byte lie in each group of four. */
export const pixelOrders: Record<PixelOrder, { luma: number; chroma: number }> = {
  YUYV: { luma: 0, chroma: 1 },
  UYVY: { luma: 1, chroma: 0 },
};

export const PICTURE_CHOSEN = "This is the camera's own picture. Leave out show=picture to get temperatures.";

/** The camera's own picture, from the start of each row. Its colours are taken as full-range BT.601. */
export function pictureFrame(bytes: Uint8Array, order: PixelOrder, rowBytes: number, reason: string): DecodedFrame {
  const { luma, chroma } = pixelOrders[order];
  const counts = new Uint16Array(PIXELS);
  const rgb = new Uint8ClampedArray(PIXELS * 3);
  for (let row = 0, pixel = 0; row < HEIGHT; row++) {
    for (let column = 0; column < WIDTH; column++, pixel++) {
      const pair = row * rowBytes + (column >> 1) * 4;
      const y = bytes[row * rowBytes + column * 2 + luma]!;
      const cb = bytes[pair + chroma]! - 128;
      const cr = bytes[pair + chroma + 2]! - 128;
      counts[pixel] = y;
      rgb[pixel * 3] = y + 1.402 * cr;
      rgb[pixel * 3 + 1] = y - 0.344136 * cb - 0.714136 * cr;
      rgb[pixel * 3 + 2] = y + 1.772 * cb;
    }
  }
  return {
    width: WIDTH,
    height: HEIGHT,
    counts,
    rgb: new Uint8Array(rgb.buffer),
    status: {},
    telemetry: {},
    calibration: { kind: "none", reason },
  };
}
