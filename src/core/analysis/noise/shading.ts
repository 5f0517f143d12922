import type { Size } from "../../measure/region";
import { quantile } from "../quantile";

/** The slow variation across an image, from the medians of blocks, which defects and bad lines do not disturb. */
export interface Shading {
  /** At each pixel. */
  surface: Float64Array;
  /** From the lowest block to the highest. */
  peakToValley: number;
  /** The middle of the image less the mean of the four corner blocks. */
  centreToCorners: number;
}

const MAX_BLOCKS_ACROSS = 20;
/** A 5x5 cluster fills less than half of it. */
const SMALLEST_BLOCK = 8;

export function shadingOf(image: Float64Array, { width, height }: Size): Shading {
  const side = Math.max(width / MAX_BLOCKS_ACROSS, SMALLEST_BLOCK);
  const across = Math.max(Math.floor(width / side), 1);
  const down = Math.max(Math.floor(height / side), 1);
  const medians = new Float64Array(across * down).map((_, block) => {
    const [left, right] = extentOf(block % across, across, width);
    const [top, bottom] = extentOf(Math.floor(block / across), down, height);
    const values = new Float64Array((right - left) * (bottom - top));
    for (let y = top; y < bottom; y++) {
      values.set(image.subarray(y * width + left, y * width + right), (y - top) * (right - left));
    }
    return quantile(values, 0.5);
  });

  const surface = new Float64Array(image.length);
  const columns = placesAmong(across, width);
  placesAmong(down, height).forEach((row, y) => {
    const line = new Float64Array(across).map((_, block) =>
      between(medians[row.before * across + block]!, medians[row.after * across + block]!, row.share),
    );
    columns.forEach(({ before, after, share }, x) => {
      surface[y * width + x] = between(line[before]!, line[after]!, share);
    });
  });
  const corners = [0, across - 1, across * (down - 1), across * down - 1].map((block) => medians[block]!);
  return {
    surface,
    peakToValley: Math.max(...medians) - Math.min(...medians),
    centreToCorners: surface[(height >> 1) * width + (width >> 1)]! - corners.reduce((sum, each) => sum + each) / 4,
  };
}

const between = (from: number, to: number, share: number): number => from + (to - from) * share;

function extentOf(block: number, blocks: number, pixels: number): [start: number, end: number] {
  return [Math.round((block * pixels) / blocks), Math.round(((block + 1) * pixels) / blocks)];
}

/** Where each pixel lies between the middles of two blocks. Beyond the outermost, the slope carries on. */
function placesAmong(blocks: number, pixels: number): { before: number; after: number; share: number }[] {
  return Array.from({ length: pixels }, (_, pixel) => {
    const position = ((pixel + 0.5) * blocks) / pixels - 0.5;
    const before = Math.max(Math.min(Math.floor(position), blocks - 2), 0);
    return { before, after: Math.min(before + 1, blocks - 1), share: position - before };
  });
}
