import { fitTemperatures, type TemperatureFit } from "./fit-temperatures";
import type { HostCalibration, Occasion } from "./host-calibration";
import { DRIFT_WARNING_K, knownSensorKelvins } from "./sensor-drift";

/** A calibration without its tables, for clients to show. */
export interface CalibrationSummary
  extends Pick<HostCalibration, "signal" | "settings" | "readings" | "model" | "enabled"> {
  uniformity?: Occasion & { points: 1 | 2 };
  badPixels: number;
  /** As a sentence, where there is none. */
  fit: TemperatureFit | string;
  /** About the fit. */
  warnings: string[];
}

const MAX_RESIDUAL_K = 0.5;

export function calibrationSummary(calibration: HostCalibration): CalibrationSummary {
  const { signal, settings, readings, model, enabled, uniformity, badPixels } = calibration;
  const fit = fitTemperatures(calibration);
  const sensorsK = knownSensorKelvins(readings);
  const flattened = enabled.uniformity && uniformity !== undefined;
  const warnings = [
    typeof fit !== "string" &&
      fit.residualsK.some((residualK) => Math.abs(residualK) > MAX_RESIDUAL_K) &&
      `The fit misses a reading by over ${MAX_RESIDUAL_K} K. Check the temperatures that were entered${signal.applied ? "" : ", or try the other fit"}.`,
    Math.max(...sensorsK) - Math.min(...sensorsK) > DRIFT_WARNING_K &&
      (typeof fit === "string" || !fit.drift) &&
      "The sensor's own temperature moved between the readings. Repeat the first of them, and the drift is corrected.",
    readings.length > 0 &&
      sensorsK.length === 0 &&
      "These frames do not tell the sensor's temperature, so its drift goes unnoticed. Use telemetry if there is any.",
    readings.some((reading) => reading.flattened !== flattened) &&
      `Some readings were taken ${flattened ? "without" : "with"} the uniformity correction. Take them again.`,
  ];
  return {
    signal,
    settings,
    readings,
    model,
    enabled,
    uniformity: uniformity && {
      points: uniformity.gain ? 2 : 1,
      timeMs: uniformity.timeMs,
      sensorK: uniformity.sensorK,
    },
    badPixels: badPixels.length,
    fit,
    warnings: warnings.filter((warning) => typeof warning === "string"),
  };
}
