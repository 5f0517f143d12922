import type { Point, Size } from "../measure/region";
import type { Parameters } from "../radiometry/parameters";
import type { Value } from "../settings/value";

// A level is a pixel's count, or its kelvin where the camera sends temperatures, whatever a count is worth there.

/** The output of a camera that a calibration was made with, and holds for. */
export interface Signal extends Size {
  lowGain: boolean;
  /** What the camera corrects its temperatures for. Null where it sends counts. */
  applied: Parameters | null;
}

/** A camera setting that shifts the counts or moves the pixels. With its label and text, to be shown without a driver. */
export interface CalibratedSetting {
  id: string;
  label: string;
  value: Value;
  text: string;
}

/** When something was measured, and how warm the sensor was, where the camera tells. */
export interface Occasion {
  timeMs: number;
  sensorK?: number;
}

/** corrected = (level - flat) * gain + mean, for each pixel. */
export interface Uniformity extends Occasion {
  /** The levels of an even surface, and their mean. */
  flat: Float32Array;
  mean: number;
  /** From a second surface, at another temperature. */
  gain?: Float32Array;
}

export interface Blackbody {
  kelvin: number;
  emissivity: number;
  reflectedK: number;
}

export interface BlackbodyReading extends Blackbody, Occasion {
  level: number;
  /** The level is after the uniformity correction. */
  flattened: boolean;
}

/** "planck" is for counts that follow radiance, and "linear" for levels that follow temperature. */
export const fitModels = ["planck", "linear"] as const;
export type FitModel = (typeof fitModels)[number];

export type CalibrationPart = "uniformity" | "badPixels" | "temperatures";

/** What the user has measured of one camera, for the host to correct its frames with. */
export interface HostCalibration {
  camera: { model?: string; serialNumber?: string };
  signal: Signal;
  /** Absent where they could not be read, and in a calibration of version 1. */
  settings?: CalibratedSetting[];
  uniformity?: Uniformity;
  badPixels: Point[];
  readings: BlackbodyReading[];
  model: FitModel;
  enabled: Record<CalibrationPart, boolean>;
}

export const MAX_READINGS = 32;
/** Of the pixels. With more, replacement would make the picture up. */
export const MAX_BAD_SHARE = 0.05;
export const blackbodyRangeK = { min: 173.15, max: 2273.15 } as const;

export function newCalibration({ model, serialNumber }: HostCalibration["camera"], signal: Signal): HostCalibration {
  const enabled = { uniformity: true, badPixels: true, temperatures: true };
  const fit = signal.applied ? "linear" : "planck";
  return { camera: { model, serialNumber }, signal, badPixels: [], readings: [], model: fit, enabled };
}
