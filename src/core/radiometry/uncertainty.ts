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
  /** Of a host calibration, once the sensor's temperature has moved. */
  driftK?: number;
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

export interface Reading {
  kelvin: number;
  input: UncertaintyInput;
}

/** A manual that gives one figure gives it for both gains. */
export function accuracyAt(stated: SourceInfo["accuracy"], lowGain: boolean | undefined): Accuracy | undefined {
  return (lowGain && stated?.lowGain) || stated?.highGain;
}

/** Which errors two readings of one image have in common, besides the camera's. */
export interface SharedErrors {
  emissivity: boolean;
  reflectedK: boolean;
}

/** Where a manual gives no percentage, its accuracy in kelvin is taken to build up over so wide a span. */
const GAIN_SPAN_K = 100;
/** About where a sensor runs. */
const SENSOR_K = 303;

/** Carries each cause through the measurement equation to first order. Null where the reading has no slope to go by. */
export function uncertaintyOf(readingK: number, input: UncertaintyInput): Uncertainty | null {
  const { statedK, magnification, emissivityK, reflectedK, driftK } = sensitivities(readingK, input);
  const uncertainty = combined(
    statedK === undefined ? null : statedK * magnification,
    Math.abs(emissivityK),
    reflectedK,
  );
  if (driftK > 0) Object.assign(uncertainty, { driftK, totalK: Math.hypot(uncertainty.totalK, driftK) });
  // A range that reaches below absolute zero says nothing.
  return uncertainty.totalK < readingK ? uncertainty : null;
}

/** Of one reading less another of the same image. An error that moves both alike cancels. */
export function differenceUncertaintyOf(readings: [Reading, Reading], shared: SharedErrors): Uncertainty | null {
  if (readings.some(({ kelvin, input }) => !uncertaintyOf(kelvin, input))) return null;
  const [one, other] = readings.map(({ kelvin, input }) => sensitivities(kelvin, input)) as [
    Sensitivities,
    Sensitivities,
  ];
  const part = (cause: keyof SharedErrors, first: number, second: number): number =>
    shared[cause] ? Math.abs(first - second) : Math.hypot(first, second);
  const { accuracy } = readings[0].input;
  return combined(
    accuracy ? cameraPartOfDifference(one, other, accuracy) : null,
    part("emissivity", one.emissivityK, other.emissivityK),
    part("reflectedK", one.reflectedK, other.reflectedK),
  );
}

/**
 * The camera's error is an offset and an error of gain. The offset is left only as far as the two corrections magnify
 * it differently, and the gain's part grows with the distance between the apparent temperatures.
 */
function cameraPartOfDifference(one: Sensitivities, other: Sensitivities, { kelvin, percent }: Accuracy): number {
  const [first, second] = [one.statedK!, other.statedK!];
  const offsetK = Math.min(first, second) * (one.magnification - other.magnification);
  const gainError = percent > 0 ? percent / 100 : kelvin / GAIN_SPAN_K;
  const gainK = gainError * (one.apparentK - other.apparentK) * Math.max(one.magnification, other.magnification);
  const independentK = Math.hypot(first * one.magnification, second * other.magnification);
  return Math.min(Math.hypot(offsetK, gainK), independentK);
}

interface Sensitivities {
  /** Of a black body that sends the camera the same radiation. */
  apparentK: number;
  /** The manual's accuracy there. */
  statedK: number | undefined;
  /** How far the reading moves for each kelvin of the apparent temperature. */
  magnification: number;
  /** How far the reading falls when that parameter is raised by its tolerance. */
  emissivityK: number;
  reflectedK: number;
  driftK: number;
}

function sensitivities(readingK: number, input: UncertaintyInput): Sensitivities {
  const { parameters, tolerances, accuracy } = input;
  const { emissivity } = parameters;
  const { curve, atmosphere } = responseOf(input.calibration);
  const signal = (kelvin: number): number => signalOf(kelvin, curve);
  const slope = (kelvin: number): number => (signal(kelvin + 0.01) - signal(kelvin - 0.01)) / 0.02;
  const perKelvin = emissivity * slope(readingK);
  // A manual's accuracy is for a black body, so it bounds the apparent temperature, and a correction magnifies it.
  const { gain, background } = signalPath(parameters, curve, atmosphere);
  const apparentK = kelvinOf(gain * signal(readingK) + background, curve);
  return {
    apparentK,
    statedK: accuracy && Math.max(accuracy.kelvin, (accuracy.percent / 100) * Math.abs(apparentK - ZERO_CELSIUS_K)),
    magnification: slope(apparentK) / (gain * slope(readingK)),
    emissivityK: (tolerances.emissivity * (signal(readingK) - signal(parameters.reflectedK))) / perKelvin,
    reflectedK: (tolerances.reflectedK * (1 - emissivity) * slope(parameters.reflectedK)) / perKelvin,
    // The sensor's own glow shifts the signal, which is worth more of a kelvin in a cold scene.
    driftK: ((input.calibration.driftK ?? 0) * slope(SENSOR_K)) / (gain * slope(readingK)),
  };
}

function combined(cameraK: number | null, emissivityK: number, reflectedK: number): Uncertainty {
  return { cameraK, emissivityK, reflectedK, totalK: Math.hypot(cameraK ?? 0, emissivityK, reflectedK) };
}
