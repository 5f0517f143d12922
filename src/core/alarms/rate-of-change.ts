interface Bin {
  startS: number;
  count: number;
  meanS: number;
  mean: number;
}

/** Samples are averaged in bins, so that a long window costs no more than a short one. */
const BINS = 32;

/** The least-squares slope of a value over the last `windowS` seconds. */
export class RateOfChange {
  readonly windowS: number;
  readonly #bins: Bin[] = [];

  constructor(windowS: number) {
    this.windowS = windowS;
  }

  /** Gives the change a second, or null until the window has filled. Times must not fall. */
  add(timeS: number, value: number): number | null {
    const bins = this.#bins;
    const newest = bins.at(-1);
    if (newest && timeS - newest.startS < this.windowS / BINS) {
      newest.count++;
      newest.meanS += (timeS - newest.meanS) / newest.count;
      newest.mean += (value - newest.mean) / newest.count;
    } else bins.push({ startS: timeS, count: 1, meanS: timeS, mean: value });
    while (bins.length > 2 && timeS - bins[1]!.startS >= this.windowS) bins.shift();
    if (timeS - bins[0]!.startS < this.windowS) return null;

    let [count, time, level, timeSquared, product] = [0, 0, 0, 0, 0];
    for (const bin of bins) {
      const [ago, less] = [bin.meanS - timeS, bin.mean - value];
      count += bin.count;
      time += bin.count * ago;
      level += bin.count * less;
      timeSquared += bin.count * ago * ago;
      product += bin.count * ago * less;
    }
    return (count * product - time * level) / (count * timeSquared - time * time);
  }
}
