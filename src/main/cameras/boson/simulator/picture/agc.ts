import type { Size } from "../../../../../core/measure/region";
import type { ParameterStore } from "../parameter-store";

const BIN_SHIFT = 2;
const BINS = 0x10000 >> BIN_SHIFT;
const WHITE = 255;
const Mapping = { normal: 0, hold: 1, threshold: 2, autoBright: 3, autoLinear: 4, manual: 5 } as const;
/** The step between neighbours, in counts, that doubles a pixel's weight when detail is favoured. */
const DETAIL_COUNTS = 16;

/** Plateau equalisation with the manual's parameters. It acts as they are described, not bit for bit as a core does. */
export class Agc {
  readonly #store: ParameterStore;
  readonly #size: Size;
  #levels?: Float32Array;

  constructor(size: Size, store: ParameterStore) {
    this.#size = size;
    this.#store = store;
  }

  greyOf(counts: Uint16Array, lowGain: boolean): Uint8ClampedArray {
    const levels = this.#update(counts, lowGain);
    const { width } = this.#size;
    const boost = this.#store.get("agcGetd2br") - 1;
    const limit = this.#store.get("agcGetSigmaR");
    const grey = new Uint8ClampedArray(counts.length);
    for (let at = 0; at < counts.length; at++) {
      const count = counts[at]!;
      const inner = at >= width && at < counts.length - width;
      const detail = inner
        ? count - (counts[at - 1]! + counts[at + 1]! + counts[at - width]! + counts[at + width]!) / 4
        : 0;
      const sharpened = count + boost * Math.min(Math.max(detail, -limit), limit);
      grey[at] = levels[Math.min(Math.max(sharpened, 0), 0xffff) >> BIN_SHIFT]!;
    }
    return grey;
  }

  #update(counts: Uint16Array, lowGain: boolean): Float32Array {
    const before = this.#levels;
    if (before && this.#store.get("agcGetMode") === Mapping.hold) return before;
    const levels = this.#wanted(counts, lowGain);
    const damping = this.#store.get("agcGetdf") / 100;
    if (before) for (let bin = 0; bin < BINS; bin++) levels[bin]! += (before[bin]! - levels[bin]!) * damping;
    this.#levels = levels;
    return levels;
  }

  #wanted(counts: Uint16Array, lowGain: boolean): Float32Array {
    const store = this.#store;
    const mapping = store.get("agcGetMode");
    const ramp = (black: number, white: number): Float32Array =>
      new Float32Array(BINS).map(
        (_, bin) => WHITE * Math.min(Math.max(((bin << BIN_SHIFT) - black) / Math.max(white - black, 1), 0), 1),
      );
    if (mapping === Mapping.threshold) return ramp(...(store.all("agcGetTfThresholds") as [number, number]));
    const { population, weights } = this.#histograms(counts);
    const [low, high] = this.#tails(population);
    if (mapping === Mapping.autoBright || mapping === Mapping.manual) {
      const centre =
        mapping === Mapping.manual
          ? store.get("agcGetBrightness")
          : ((low + high) << BIN_SHIFT) / 2 - store.get("agcGetBrightnessBias");
      const reach = 0x8000 / Math.max(store.get("agcGetContrast"), 1);
      return ramp(centre - reach, centre + reach);
    }
    const linear = mapping === Mapping.autoLinear ? 1 : store.get("agcGetLinearPercent") / 100;
    const plateau = (sum(weights) * store.get("agcGetPercentPerBin")) / 100;
    const clipped = weights.slice(low, high + 1).map((weight) => Math.min(weight, Math.max(plateau, 1)));
    const total = sum(clipped);
    const span = WHITE - 2 * store.get("agcGetDetailHeadroom");
    const steepest = store.get(lowGain ? "agcGetMaxGainForLowGain" : "agcGetMaxGain") * (1 << BIN_SHIFT);
    const slopes = clipped.map((weight) =>
      Math.min(span * (((1 - linear) * weight) / total + linear / clipped.length), steepest),
    );
    const exponent = 1 / store.get("agcGetGamma");
    const levels = new Float32Array(BINS);
    let level = Math.max((WHITE - sum(slopes)) / 2, 0);
    for (let bin = 0; bin < BINS; bin++) {
      levels[bin] =
        bin === 0 || (bin > low && bin <= high + 1) ? WHITE * (level / WHITE) ** exponent : levels[bin - 1]!;
      if (bin >= low && bin <= high) level += slopes[bin - low]!;
    }
    return levels;
  }

  #histograms(counts: Uint16Array): { population: Float32Array; weights: Float32Array } {
    const [top, bottom, left, right] = this.#store.all("agcGetROI") as [number, number, number, number];
    const perCount = this.#store.isOn("agcGetUseEntropy") ? 1 / DETAIL_COUNTS : 0;
    const population = new Float32Array(BINS);
    const weights = new Float32Array(BINS);
    for (let row = top; row <= bottom; row++) {
      const first = row * this.#size.width + left;
      for (let at = first; at <= first + right - left; at++) {
        const bin = counts[at]! >> BIN_SHIFT;
        population[bin]!++;
        weights[bin]! += 1 + perCount * Math.abs(counts[at]! - counts[at > first ? at - 1 : at]!);
      }
    }
    return { population, weights };
  }

  /** The first and last bins that are not rejected. */
  #tails(population: Float32Array): [number, number] {
    const cut = (sum(population) * Math.min(Math.max(this.#store.get("agcGetOutlierCut"), 0), 49)) / 100;
    const balance = Math.min(Math.max(this.#store.get("agcGetOutlierCutBalance"), 0), 2);
    let low = 0;
    let high = BINS - 1;
    for (let seen = population[low]!; seen <= cut * (2 - balance); seen += population[low]!) low++;
    for (let seen = population[high]!; seen <= cut * balance; seen += population[high]!) high--;
    return [low, high];
  }
}

function sum(values: Float32Array): number {
  return values.reduce((total, value) => total + value, 0);
}
