import type { Frame } from "../frame";
import type { Occasion } from "./host-calibration";

/** A camera that does not compensate for its own temperature is off by about as much as that has moved. */
export const MAX_DRIFT_K = 1;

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

/** It names no figure, so that it stays the same from frame to frame. */
export function driftWarning(frame: Frame, occasions: Occasion[], since: string): string | undefined {
  const driftK = (sensorKelvinOf(frame) ?? Number.NaN) - (meanSensorKelvin(occasions) ?? Number.NaN);
  if (!(Math.abs(driftK) > MAX_DRIFT_K)) return undefined;
  const way = driftK > 0 ? "warmer" : "colder";
  return `The sensor is over ${MAX_DRIFT_K} K ${way} than at the ${since}, so values may be off. Calibrate again.`;
}
