import type { Accuracy, SourceInfo } from "../source";
import { ZERO_CELSIUS_K } from "../units";
import type { RadiometricCalibration } from "./calibration";
import type { Parameters } from "./parameters";
import { kelvinOf, signalOf } from "./planck";
import { responseOf } from "./response";
import { signalPath } from "./signal-path";
import type { Tolerances } from "./tolerances";

/** How far either way a reading may be off, by cause. */
export interface Uncertainty {
  /** Null where the source does not state its accuracy. The total then leaves it out. */
  cameraK: number | null;
  emissivityK: number;
  reflectedK: number;
  /** The root of the sum of their squares. */
  totalK: number;
}

export interface UncertaintyInput {
  calibration: RadiometricCalibration;
  /** Those with which the reading was taken. */
  parameters: Parameters;
  tolerances: Tolerances;
  accuracy: Accuracy | undefined;
}

/** A manual that gives one figure gives it for both gains. */
export function accuracyAt(stated: SourceInfo["accuracy"], lowGain: boolean | undefined): Accuracy | undefined {
  return (lowGain && stated?.lowGain) || stated?.highGain;
}

/** Carries each cause through the measurement equation to first order. Null where the reading has no slope to go by. */
export function uncertaintyOf(readingK: number, input: UncertaintyInput): Uncertainty | null {
  const { parameters, tolerances, accuracy } = input;
  const { emissivity } = parameters;
  const { curve, atmosphere } = responseOf(input.calibration);
  const signal = (kelvin: number): number => signalOf(kelvin, curve);
  const slope = (kelvin: number): number => (signal(kelvin + 0.01) - signal(kelvin - 0.01)) / 0.02;
  const perKelvin = emissivity * slope(readingK);
  const emissivityK = (tolerances.emissivity * Math.abs(signal(readingK) - signal(parameters.reflectedK))) / perKelvin;
  const reflectedK = (tolerances.reflectedK * (1 - emissivity) * slope(parameters.reflectedK)) / perKelvin;

  // A manual's accuracy is for a black body, so it bounds the apparent temperature, and a correction magnifies it.
  const { gain, background } = signalPath(parameters, curve, atmosphere);
  const apparentK = kelvinOf(gain * signal(readingK) + background, curve);
  const statedK =
    accuracy && Math.max(accuracy.kelvin, (accuracy.percent / 100) * Math.abs(apparentK - ZERO_CELSIUS_K));
  const cameraK = statedK === undefined ? null : (statedK * slope(apparentK)) / (gain * slope(readingK));

  const totalK = Math.hypot(cameraK ?? 0, emissivityK, reflectedK);
  // A range that reaches below absolute zero says nothing.
  return totalK < readingK ? { cameraK, emissivityK, reflectedK, totalK } : null;
}
