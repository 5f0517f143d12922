import type { PixelRun } from "../measure/pixel-runs";
import type { Tally } from "../measure/tally";
import { NO_VALUE_COUNT } from "../radiometry/calibration";
import { COUNT_LEVELS } from "../radiometry/conversion";

/** How many pixels have each count. Filled anew for every frame, so that nothing is allocated. */
export class Histogram {
  readonly pixelsAt = new Uint32Array(COUNT_LEVELS);
  lowest = 0;
  highest = 0;
  total = 0;

  /** `runs` must hold at least one pixel. */
  fill(counts: Uint16Array, runs: readonly PixelRun[] = [{ start: 0, end: counts.length }]): this {
    const { pixelsAt } = this;
    pixelsAt.fill(0, this.lowest, this.highest + 1);
    this.total = 0;
    for (const { start, end } of runs) {
      for (let index = start; index < end; index++) pixelsAt[counts[index]!]!++;
      this.total += end - start;
    }
    let lowest = 0;
    let highest = COUNT_LEVELS - 1;
    while (pixelsAt[lowest] === 0) lowest++;
    while (pixelsAt[highest] === 0) highest--;
    this.lowest = lowest;
    this.highest = highest;
    return this;
  }

  /** In place of `fill`, for a frame that has been counted. */
  take({ lowest, pixels }: Tally, total: number): this {
    this.pixelsAt.fill(0, this.lowest, this.highest + 1).set(pixels, lowest);
    this.lowest = lowest;
    this.highest = lowest + pixels.length - 1;
    this.total = total;
    return this;
  }

  /** Takes out the pixels of NO_VALUE_COUNT. False, and nothing changes, where there are no others. */
  dropWithoutValue(): boolean {
    const { pixelsAt } = this;
    if (pixelsAt[NO_VALUE_COUNT] === this.total) return false;
    this.total -= pixelsAt[NO_VALUE_COUNT]!;
    pixelsAt[NO_VALUE_COUNT] = 0;
    while (pixelsAt[this.lowest] === 0) this.lowest++;
    return true;
  }

  /**
   * The lowest and highest count that remain when that share of the pixels is left out at each end. Only the pixels
   * from `from` to `to` are looked at, if there are any.
   */
  withoutTails(share: number, from: number, to: number): [number, number] {
    const { pixelsAt, lowest, highest } = this;
    let total = this.total;
    for (let count = lowest; count < from && count <= highest; count++) total -= pixelsAt[count]!;
    for (let count = highest; count > to && count >= Math.max(lowest, from); count--) total -= pixelsAt[count]!;
    if (total === 0) return this.withoutTails(share, lowest, highest);
    const ignored = Math.floor(total * share);
    let low = Math.max(lowest, from);
    for (let seen = pixelsAt[low]!; seen <= ignored; seen += pixelsAt[low]!) low++;
    let high = Math.min(highest, to);
    for (let seen = pixelsAt[high]!; seen <= ignored; seen += pixelsAt[high]!) high--;
    return [low, high];
  }
}
