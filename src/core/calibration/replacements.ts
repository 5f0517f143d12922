import type { Point, Size } from "../measure/region";

/** A bad pixel, and the sound ones whose mean stands in for it, as indexes into the frame. */
export interface Replacement {
  index: number;
  donors: number[];
}

/** The donors are the nearest ring of pixels that holds a sound one, so that clusters and bad lines are filled too. */
export function replacementsOf(badPixels: Point[], { width, height }: Size): Replacement[] {
  const bad = new Set(badPixels.map(({ x, y }) => y * width + x));
  return badPixels.map(({ x, y }) => {
    const donors: number[] = [];
    for (let reach = 1; donors.length === 0 && reach < Math.max(width, height); reach++) {
      for (let row = Math.max(y - reach, 0); row <= Math.min(y + reach, height - 1); row++) {
        const step = Math.abs(row - y) === reach ? 1 : 2 * reach;
        for (let column = x - reach; column <= x + reach; column += step) {
          if (column >= 0 && column < width && !bad.has(row * width + column)) donors.push(row * width + column);
        }
      }
    }
    return { index: y * width + x, donors };
  });
}
