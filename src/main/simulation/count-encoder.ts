import { classicAtmosphere } from "../../core/radiometry/atmosphere";
import type { Parameters } from "../../core/radiometry/parameters";
import { kelvinOf, LONG_WAVE_B, signalOf, unitCurve } from "../../core/radiometry/planck";
import { signalPath } from "../../core/radiometry/signal-path";

const STEPS_PER_KELVIN = 16;
const MAX_K = 1024;

/** A camera's response, from apparent kelvin to counts, tabulated so that a frame costs one pass. */
export class CountEncoder {
  readonly #table: Float32Array;

  /** `countOf` may return a fraction, or NaN for no solution. Counts are held to 0..maxCount. */
  constructor(countOf: (apparentK: number) => number, maxCount = 0xffff) {
    this.#table = new Float32Array(MAX_K * STEPS_PER_KELVIN + 2).map((_, step) =>
      Math.min(Math.max(countOf(step / STEPS_PER_KELVIN) || 0, 0), maxCount),
    );
  }

  encode(apparentK: Float32Array, counts: Uint16Array): void {
    const table = this.#table;
    for (let index = 0; index < apparentK.length; index++) {
      const kelvin = apparentK[index]!;
      const position = Math.min(Math.max(kelvin, 0), MAX_K) * STEPS_PER_KELVIN;
      const step = position | 0;
      const low = table[step]!;
      counts[index] = low + (table[step + 1]! - low) * (position - step) + 0.5;
    }
  }
}

/** What a camera that corrects for these parameters reports for an apparent temperature. */
export function inCameraCorrection(parameters: Parameters, planckB = LONG_WAVE_B): (apparentK: number) => number {
  const curve = unitCurve(planckB);
  const { gain, background } = signalPath(parameters, curve, classicAtmosphere);
  return (apparentK) => kelvinOf((signalOf(apparentK, curve) - background) / gain, curve);
}
