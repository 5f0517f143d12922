import type { NoCalibration } from "../../../core/radiometry/calibration";

/** Far below the -20 °C at which these cameras stop, so a frame this cold holds no temperatures. */
export const COLDEST_PLAUSIBLE_K = 213.15;

/** A prime, so that the samples wander across the columns. */
const SAMPLE_STRIDE = 487;

/** The median of about a hundred pixels. */
export function typicalCount(counts: Uint16Array): number {
  const samples = new Uint16Array(Math.ceil(counts.length / SAMPLE_STRIDE));
  for (let index = 0; index < samples.length; index++) samples[index] = counts[index * SAMPLE_STRIDE]!;
  return samples.sort()[samples.length >> 1]!;
}

export const allZeros: NoCalibration = {
  kind: "none",
  reason: "The camera's temperature data is zeros. Check its cable, its data lines and its power.",
};
