import { isLarge, type LeptonModel } from "../models";
import { agcPolicies } from "../protocol/codes";
import { agc } from "../protocol/commands";
import { MAX_14_BIT, MAX_GREY } from "../video/raw-frame";
import { forEachIn } from "./region-figures";
import type { StoredSettings } from "./stored-settings";

const LEVELS = MAX_14_BIT + 1;
const FULL_DAMPING = 256;

/** Histogram equalisation with clip limits, as the manuals describe it. */
export class SimulatedAgc {
  readonly #model: LeptonModel;
  /** From a count to a brightness between 0 and 1. */
  #curve?: Float32Array;

  constructor(model: LeptonModel) {
    this.#model = model;
  }

  apply(flux: Uint16Array, settings: StoredSettings): Uint16Array {
    const target = this.#curveFor(flux, settings);
    const before = this.#curve ?? target;
    const kept = settings.value(agc.heqDamping) / FULL_DAMPING;
    for (let level = 0; level < LEVELS; level++) target[level]! += (before[level]! - target[level]!) * kept;
    this.#curve = target;
    const highest = settings.isOn(agc.heqOutputScale) ? MAX_14_BIT : MAX_GREY;
    return flux.map((count) => target[count]! * highest + 0.5);
  }

  #curveFor(flux: Uint16Array, settings: StoredSettings): Float32Array {
    const histogram = new Float32Array(LEVELS);
    forEachIn(flux, this.#model.size.width, settings.get(agc.roi), (count) => histogram[count]!++);
    const lowest = histogram.findIndex((pixels) => pixels > 0);
    const span = histogram.findLastIndex((pixels) => pixels > 0) - lowest;
    const large = isLarge(this.#model.size);
    const clipHigh = settings.value(agc.heqClipHigh);
    const clipLow = large ? 0 : settings.value(agc.heqClipLow);
    const emptyBelow = Math.max(large ? 0 : settings.value(agc.heqEmptyCounts), 1);
    let total = 0;
    const cumulative = histogram.map((pixels) => {
      if (pixels >= emptyBelow) total += Math.min(pixels, clipHigh) + clipLow;
      return total;
    });
    const linear = settings.value(agc.policy) === agcPolicies.linear || total === 0;
    const linearShare = linear ? 1 : large ? settings.value(agc.heqLinearPercent) / 100 : 0;
    return cumulative.map((below, level) => {
      const straight = span === 0 ? 0.5 : Math.min(Math.max((level - lowest) / span, 0), 1);
      return linearShare * straight + (1 - linearShare) * (below / (total || 1));
    });
  }
}
