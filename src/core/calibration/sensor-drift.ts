import type { Frame } from "../frame";
import type { BlackbodyReading, Occasion } from "./host-calibration";

// A camera that does not compensate for its own temperature is off by about as much as that has moved.

/** Early enough that a scene at -20 °C, which is off by 1.6 times as much, is still within 0.5 K. */
export const DRIFT_WARNING_K = 0.3;
/** For a flat field, whose pattern moves far less than the level does. */
const MAX_FLAT_DRIFT_K = 1;
/** Two readings tell the drift if the blackbody was this close, and the sensor at least this far apart. */
export const DRIFT_PAIR = { maxBlackbodyK: 2, minSensorK: 0.2 } as const;
/** What two readings of one blackbody are taken to agree within. */
const REPEATABILITY_K = 0.05;
/** A straight line is not trusted to take away more than nine tenths of a drift beyond the readings. */
const MIN_LEFT_SHARE = 0.1;
/** Coarse, so that frames share their calibration, and with it its conversion table. */
const ERROR_STEP_K = 0.05;

/** How the level moves with the sensor's temperature. */
export interface SensorDrift {
  levelPerK: number;
  /** The sensor's temperature for which the fit's constants hold. */
  referenceK: number;
  /** The widest pair of readings that it was found from. */
  spanK: number;
}

export function sensorKelvinOf({ telemetry: { sensorK } }: Frame): number | undefined {
  return typeof sensorK === "number" && sensorK > 0 ? sensorK : undefined;
}

export function knownSensorKelvins(occasions: Occasion[]): number[] {
  return occasions.flatMap(({ sensorK }) => sensorK ?? []);
}

export function meanSensorKelvin(occasions: Occasion[]): number | undefined {
  const known = knownSensorKelvins(occasions);
  return known.length > 0 ? known.reduce((sum, each) => sum + each) / known.length : undefined;
}

/**
 * Only from readings of the same blackbody temperature, since between others an error of the curve would pass for a
 * drift. `excessOf` is how far a reading's level lies above the curve.
 */
export function fitSensorDrift(
  readings: BlackbodyReading[],
  excessOf: (index: number) => number,
): SensorDrift | undefined {
  if (knownSensorKelvins(readings).length < readings.length) return undefined;
  const pairs = readings.flatMap((one, index) =>
    readings.flatMap((other, at) => {
      const apartK = one.sensorK! - other.sensorK!;
      const isAlike =
        Math.abs(one.kelvin - other.kelvin) <= DRIFT_PAIR.maxBlackbodyK && one.flattened === other.flattened;
      return isAlike && apartK >= DRIFT_PAIR.minSensorK - 1e-9
        ? [{ apartK, rise: excessOf(index) - excessOf(at) }]
        : [];
    }),
  );
  if (pairs.length === 0) return undefined;
  const moment = pairs.reduce((sum, { apartK, rise }) => sum + apartK * rise, 0);
  const levelPerK = moment / pairs.reduce((sum, { apartK }) => sum + apartK ** 2, 0);
  return { levelPerK, referenceK: meanSensorKelvin(readings)!, spanK: Math.max(...pairs.map(({ apartK }) => apartK)) };
}

export function driftedLevel(drift: SensorDrift | undefined, sensorK: number | undefined): number {
  return drift && sensorK !== undefined ? drift.levelPerK * (sensorK - drift.referenceK) : 0;
}

/** How far the sensor's temperature may have put a scene at room temperature off, and the warning if that is much. */
export function driftDoubt(
  frame: Frame,
  readings: Occasion[],
  drift?: SensorDrift,
): { errorK: number; warning?: string } {
  const [nowK, known] = [sensorKelvinOf(frame), knownSensorKelvins(readings)];
  if (known.length === 0) return { errorK: 0 };
  if (nowK === undefined) {
    return {
      errorK: 0,
      warning: "These frames do not tell the sensor's temperature, so its drift goes unnoticed. Switch telemetry on.",
    };
  }
  const [lowK, highK] = [Math.min(...known), Math.max(...known)];
  const exactK = drift
    ? Math.max(lowK - nowK, nowK - highK, highK - lowK - drift.spanK) *
      Math.max(REPEATABILITY_K / drift.spanK, MIN_LEFT_SHARE)
    : Math.max(nowK - lowK, highK - nowK);
  const errorK = Number((Math.round(exactK / ERROR_STEP_K) * ERROR_STEP_K).toFixed(2));
  if (exactK <= DRIFT_WARNING_K) return { errorK };
  // It names no figure of the moment, so that it stays the same from frame to frame.
  const way = nowK > (lowK + highK) / 2 ? "warmer" : "colder";
  const cure = drift ? "to follow it further" : "and the drift is corrected";
  return {
    errorK,
    warning: `The sensor is ${way} than at the blackbody readings, so values may be off by over ${DRIFT_WARNING_K} K. Repeat a reading now, ${cure}.`,
  };
}

export function flatFieldWarning(frame: Frame, flatField: Occasion): string | undefined {
  const driftK = (sensorKelvinOf(frame) ?? Number.NaN) - (flatField.sensorK ?? Number.NaN);
  if (!(Math.abs(driftK) > MAX_FLAT_DRIFT_K)) return undefined;
  const way = driftK > 0 ? "warmer" : "colder";
  return `The sensor is over ${MAX_FLAT_DRIFT_K} K ${way} than at the flat field, so values may be off. Calibrate again.`;
}
