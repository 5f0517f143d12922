import type { Size } from "../../../../core/measure/region";
import { filters } from "../protocol/codes";

const GAUSSIAN_VARIANCE = 2 / Math.PI;

/** Each kernel is the outer product of [side, 1, side] with itself. */
const sideWeights: Record<number, number> = {
  [filters.box]: 1,
  [filters.binomial]: 1 / 2,
  [filters.gaussian]: Math.exp(-1 / (2 * GAUSSIAN_VARIANCE)),
};

/** One of the camera's 3x3 filters, by its code. Edge pixels stand in for those beyond them. */
export function spatialFilter(image: Float32Array, { width, height }: Size, code: number): Float32Array {
  const side = sideWeights[code];
  if (side === undefined && code !== filters.median) return image;
  const weights = [side ?? 0, 1, side ?? 0];
  const total = (1 + 2 * (side ?? 0)) ** 2;
  const around = new Float32Array(9);
  return image.map((_, index) => {
    const [x, y] = [index % width, Math.floor(index / width)];
    let sum = 0;
    for (let row = 0; row < 3; row++) {
      const start = Math.min(Math.max(y + row - 1, 0), height - 1) * width;
      for (let column = 0; column < 3; column++) {
        const value = image[start + Math.min(Math.max(x + column - 1, 0), width - 1)]!;
        around[3 * row + column] = value;
        sum += value * weights[row]! * weights[column]!;
      }
    }
    return side === undefined ? around.sort()[4]! : sum / total;
  });
}
