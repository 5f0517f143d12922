import type { Frame } from "../frame";
import { NO_VALUE_COUNT } from "../radiometry/calibration";
import type { Average } from "./average";
import type { LevelScale } from "./level-scale";

interface Entry {
  counts: Uint16Array;
  sequence: number;
  scale: LevelScale;
}

/** The plain mean of the camera's last frames. One that was lost is missing from it, so none is older than asked. */
export class MovingAverage implements Average {
  readonly #length: number;
  readonly #sums: Float64Array;
  readonly #entries: Entry[] = [];
  /** For each pixel, how many of the frames have no value there. Made when one first has none. */
  #missing?: Int16Array;

  constructor(pixels: number, length: number) {
    this.#length = length;
    this.#sums = new Float64Array(pixels);
  }

  get frames(): number {
    return this.#entries.length;
  }

  add({ counts, sequence }: Pick<Frame, "counts" | "sequence">, scale: LevelScale, again: boolean): void {
    const entries = this.#entries;
    if (again && entries.length > 0) this.#sum(entries.pop()!, -1);
    // A camera that has restarted counts from the beginning.
    const isStale = (entry: Entry): boolean => entry.sequence <= sequence - this.#length || entry.sequence > sequence;
    while (entries[0] && (entries.length >= this.#length || isStale(entries[0]))) this.#sum(entries.shift()!, -1);
    entries.push({ counts, sequence, scale });
    this.#sum(entries.at(-1)!, 1);
  }

  write(levels: Float32Array): void {
    const sums = this.#sums;
    const { frames } = this;
    const missing = this.#missing;
    if (missing) {
      for (let index = 0; index < sums.length; index++) {
        levels[index] = missing[index]! < frames ? sums[index]! / (frames - missing[index]!) : Number.NaN;
      }
      return;
    }
    const share = 1 / frames;
    for (let index = 0; index < sums.length; index++) levels[index] = sums[index]! * share;
  }

  #sum({ counts, scale }: Entry, sign: 1 | -1): void {
    const sums = this.#sums;
    const [perCount, offset] = [sign * scale.perCount, sign * scale.offset];
    for (let index = 0; index < counts.length; index++) sums[index]! += counts[index]! * perCount + offset;
    if (!scale.hasNoValueCount) return;
    this.#missing ??= new Int16Array(counts.length);
    for (let index = 0; index < counts.length; index++) {
      if (counts[index] !== NO_VALUE_COUNT) continue;
      sums[index]! -= NO_VALUE_COUNT * perCount + offset;
      this.#missing[index]! += sign;
    }
  }
}
