import { classicAtmosphere } from "../radiometry/atmosphere";
import { type Calibration, linearCalibration } from "../radiometry/calibration";
import type { Parameters } from "../radiometry/parameters";
import { kelvinOf, LONG_WAVE_B, signalOf, unitCurve } from "../radiometry/planck";
import { signalPath } from "../radiometry/signal-path";
import { ZERO_CELSIUS_K } from "../units";

/** What decides the meaning of a Lepton's pixels. */
export interface LeptonOutput {
  agc: boolean;
  tlinear: boolean;
  /** The chosen resolution, which the camera reports even while TLinear is off. */
  kelvinPerCount: number;
  lowGain: boolean;
  /** What the camera corrects for. */
  parameters: Parameters;
}

export const AGC_REASON = "AGC is on, so pixels are shades of grey. Switch it off to get temperatures.";
const NO_TLINEAR_REASON = "TLinear is off, or this Lepton is not radiometric. Only TLinear gives temperatures.";

/** The top of the specified scene range in high gain. The sensor saturates a little above it. */
const HIGH_GAIN_LIMIT_K = 140 + ZERO_CELSIUS_K;
const MAX_UNCLIPPED_COUNT = 0xfffe;

export function leptonCalibration(output: LeptonOutput, planckB = LONG_WAVE_B): Calibration {
  const { kelvinPerCount, parameters } = output;
  if (output.agc) return { kind: "none", reason: AGC_REASON };
  if (!output.tlinear) return { kind: "none", reason: NO_TLINEAR_REASON };
  const validCounts = { min: 1, max: Math.min(highestCount(output, planckB), MAX_UNCLIPPED_COUNT) };
  return linearCalibration(kelvinPerCount, { planckB, parameters, validCounts });
}

/** The limit is on the radiance at the lens, so the camera's own correction moves it. */
function highestCount({ lowGain, parameters, kelvinPerCount }: LeptonOutput, planckB: number): number {
  if (lowGain) return MAX_UNCLIPPED_COUNT;
  const curve = unitCurve(planckB);
  const { gain, background } = signalPath(parameters, curve, classicAtmosphere);
  const limitK = kelvinOf((signalOf(HIGH_GAIN_LIMIT_K, curve) - background) / gain, curve);
  return Math.round(limitK / kelvinPerCount) || MAX_UNCLIPPED_COUNT;
}
