import type { Frame } from "../frame";
import type { PixelRun } from "../measure/pixel-runs";

/** More pixels than this add time but no knowledge. */
const MAX_SAMPLES = 40_000;
/** In multiples of the mean difference between neighbours. Less is noise, and more would let one edge take all. */
const DETAIL = { least: 2, most: 16 };

/** Fills `detailAt` with how much the pixels of each count differ from their neighbours, beyond the noise. */
export function detailHistogram(
  { counts, width }: Pick<Frame, "counts" | "width">,
  runs: readonly PixelRun[],
  detailAt: Uint32Array,
): Uint32Array {
  const pixels = runs.reduce((sum, { start, end }) => sum + end - start, 0);
  const stride = Math.ceil(pixels / MAX_SAMPLES) | 1;
  const roughness = (index: number): number => {
    const count = counts[index]!;
    const beside = index % width === 0 ? count : counts[index - 1]!;
    return Math.abs(count - beside) + Math.abs(count - (index < width ? count : counts[index - width]!));
  };
  let sum = 0;
  let samples = 0;
  for (const { start, end } of runs) {
    for (let index = start; index < end; index += stride, samples++) sum += roughness(index);
  }
  const mean = Math.max(sum / samples, 1);
  const [least, most] = [Math.floor(mean * DETAIL.least), Math.ceil(mean * DETAIL.most)];
  detailAt.fill(0);
  for (const { start, end } of runs) {
    for (let index = start; index < end; index += stride) {
      const detail = Math.min(roughness(index), most) - least;
      if (detail > 0) detailAt[counts[index]!]! += detail;
    }
  }
  return detailAt;
}
