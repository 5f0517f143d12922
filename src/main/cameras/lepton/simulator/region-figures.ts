import type { RegionField } from "../protocol/commands";

export type WireRegion = Record<RegionField, number>;

export function forEachIn(
  pixels: ArrayLike<number>,
  width: number,
  { startCol, startRow, endCol, endRow }: WireRegion,
  visit: (value: number, index: number) => void,
): void {
  for (let row = startRow; row <= endRow; row++) {
    for (let index = row * width + startCol; index <= row * width + endCol; index++) visit(pixels[index]!, index);
  }
}

/** As the camera's own meters report them. */
export function regionFigures(
  counts: Uint16Array,
  width: number,
  region: WireRegion,
): Record<"min" | "max" | "mean" | "pixels", number> {
  let [min, max, sum, pixels] = [0xffff, 0, 0, 0];
  forEachIn(counts, width, region, (count) => {
    min = Math.min(min, count);
    max = Math.max(max, count);
    sum += count;
    pixels++;
  });
  return { min, max, mean: Math.floor(sum / pixels), pixels };
}
