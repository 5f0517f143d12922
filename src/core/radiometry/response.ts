import { type Atmosphere, classicAtmosphere } from "./atmosphere";
import type { RadiometricCalibration } from "./calibration";
import { oneTermCurve, type PlanckCurve, unitCurve } from "./planck";

/** The constants with which a calibration's measurement equation is worked. */
export function responseOf(calibration: RadiometricCalibration): { curve: PlanckCurve; atmosphere: Atmosphere } {
  if (calibration.kind === "planck") {
    const { curve, atmosphere, recodedWith } = calibration;
    return { curve: recodedWith ? unitCurve(curve.b) : curve, atmosphere };
  }
  const { planckB, planckF } = calibration;
  const curve = planckF === undefined ? unitCurve(planckB) : oneTermCurve(planckB, planckF);
  return { curve, atmosphere: classicAtmosphere };
}
