import { type Atmosphere, classicAtmosphere } from "./atmosphere";
import type { RadiometricCalibration } from "./calibration";
import { type PlanckCurve, unitCurve } from "./planck";

/** The constants with which a calibration's measurement equation is worked. */
export function responseOf(calibration: RadiometricCalibration): { curve: PlanckCurve; atmosphere: Atmosphere } {
  if (calibration.kind === "planck") return calibration;
  return { curve: unitCurve(calibration.planckB), atmosphere: classicAtmosphere };
}
