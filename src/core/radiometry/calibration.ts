import type { Quantity } from "../value-unit";
import type { Atmosphere } from "./atmosphere";
import { neutralParameters, type Parameters } from "./parameters";
import { LONG_WAVE_B, type PlanckCurve } from "./planck";

/** How one frame's counts become temperatures. */
export type Calibration = LinearCalibration | PlanckCalibration | DerivedCalibration | NoCalibration;
export type RadiometricCalibration = LinearCalibration | PlanckCalibration;

/** The count of a pixel without a value, where its calibration has `hasNoValueCount`. */
export const NO_VALUE_COUNT = 0;

interface Radiometric {
  /** Pixels of NO_VALUE_COUNT have no value, as a NaN in a file has none. They enter no figure. */
  hasNoValueCount?: boolean;
  /** Counts outside these bounds are saturated or out of the camera's window. They convert, and are marked. */
  validCounts?: { min: number; max: number };
  /** Temperatures beyond these limits count as the limit, and are marked. */
  clipK?: { min: number; max: number };
  /** Set where the scale is a guess or the user's own: says what was assumed, or begins with USER_CALIBRATED. */
  assumed?: string;
  /** How far a host calibration may have drifted with the sensor's temperature, for a scene at room temperature. */
  driftK?: number;
}

/** Counts that are already temperatures: kelvin = count * kelvinPerCount + offsetK. */
export interface LinearCalibration extends Radiometric {
  kind: "linear";
  kelvinPerCount: number;
  offsetK: number;
  /** Names the camera's spectral band, on whose radiance corrections are made. A value that names none is one term's. */
  planckB: number;
  /** Only where the camera states its own curve, which is then one term with `planckB` and this. */
  planckF?: number;
  /** What the camera has already corrected for. The host undoes it before applying anything else. */
  parameters: Parameters;
}

/** Counts that are proportional to the radiance at the camera. */
export interface PlanckCalibration extends Radiometric {
  kind: "planck";
  curve: PlanckCurve;
  atmosphere: Atmosphere;
  /** As stored with the counts. Nothing has been applied to them. */
  parameters: Parameters;
  /**
   * Only for temperatures that Graybody wrote as a FLIR file's counts: the parameters with which `curve` gives them
   * back. From there they are corrected on the band that `curve.b` names, which FLIR's formats cannot hold.
   */
  recodedWith?: Parameters;
}

/**
 * Counts of something other than an absolute temperature: value = count * perCount + offset, with perCount above 0.
 * Emissivity and the like no longer apply. `derivedImage` makes one from floating-point values.
 */
export interface DerivedCalibration extends Quantity, Omit<Radiometric, "clipK"> {
  kind: "derived";
  perCount: number;
  offset: number;
}

export interface NoCalibration {
  kind: "none";
  /** The cause and the remedy: "AGC is on. Switch it off to get temperatures." */
  reason: string;
  /** A camera action that cures it, offered as a button. */
  fix?: { label: string; action: string };
  /** The counts may well be temperatures whose scale the data does not store, so a scale from the user applies. */
  acceptsScale?: boolean;
}

export const USER_CALIBRATED = "User-calibrated";
export const UNIT_ASSUMED = "The file does not state its unit, so °C is assumed.";

export function isRadiometric(calibration: Calibration): calibration is RadiometricCalibration {
  return calibration.kind === "linear" || calibration.kind === "planck";
}

export function isSigned(calibration: Calibration): boolean {
  return calibration.kind === "derived" && calibration.signed === true;
}

export function linearCalibration(
  kelvinPerCount: number,
  rest: Partial<Omit<LinearCalibration, "kind" | "kelvinPerCount">> = {},
): LinearCalibration {
  return { kind: "linear", kelvinPerCount, offsetK: 0, planckB: LONG_WAVE_B, parameters: neutralParameters, ...rest };
}

/** For data that does not store its scale: linear if the user gave one, otherwise counts. */
export function userScaleCalibration(kelvinPerCount: number | undefined): Calibration {
  if (kelvinPerCount !== undefined) return linearCalibration(kelvinPerCount);
  return {
    kind: "none",
    reason: "This data does not store its scale. If its counts are temperatures, give the kelvin per count (--scale).",
    acceptsScale: true,
  };
}
