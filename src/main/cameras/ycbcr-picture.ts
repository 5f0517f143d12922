import type { Size } from "../../core/measure/region";
import type { DecodedFrame } from "./family";

/** Where the samples lie. Each step is in bytes, and chroma has one sample for two columns. */
export interface Sampling {
  luma: number;
  lumaStep: number;
  cb: number;
  cr: number;
  chromaStep: number;
  /** 1 where two rows share their chroma. */
  chromaRowShift: number;
}

/** Full-range BT.601. `size` is that of the image, which starts at `firstRow`. */
export function decodePicture(
  bytes: Uint8Array,
  { width, height }: Size,
  sampling: Sampling,
  firstRow = 0,
): Pick<DecodedFrame, "width" | "height" | "counts" | "rgb"> {
  const { luma, lumaStep, cb, cr, chromaStep, chromaRowShift } = sampling;
  const counts = new Uint16Array(width * height);
  const rgb = new Uint8ClampedArray(counts.length * 3);
  for (let row = firstRow, pixel = 0; row < firstRow + height; row++) {
    const chromaRow = (row >> chromaRowShift) * (width >> 1);
    for (let column = 0; column < width; column++, pixel++) {
      const y = bytes[luma + (row * width + column) * lumaStep]!;
      const chroma = (chromaRow + (column >> 1)) * chromaStep;
      const blue = bytes[cb + chroma]! - 128;
      const red = bytes[cr + chroma]! - 128;
      counts[pixel] = y;
      rgb[3 * pixel] = y + 1.402 * red;
      rgb[3 * pixel + 1] = y - 0.344136 * blue - 0.714136 * red;
      rgb[3 * pixel + 2] = y + 1.772 * blue;
    }
  }
  return { width, height, counts, rgb: new Uint8Array(rgb.buffer) };
}
