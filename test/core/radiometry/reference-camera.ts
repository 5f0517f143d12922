import fc from "fast-check";
import { classicAtmosphere } from "../../../src/core/radiometry/atmosphere";
import type { PlanckCalibration } from "../../../src/core/radiometry/calibration";
import { neutralParameters, type Parameters } from "../../../src/core/radiometry/parameters";

/** Constants of the size that FLIR's long-wave cameras have. */
export const planckCamera: PlanckCalibration = {
  kind: "planck",
  curve: { r1: 21106.77, r2: 0.012545258, b: 1501, f: 1, o: -7340 },
  atmosphere: classicAtmosphere,
  parameters: neutralParameters,
};

export const real = (min: number, max: number) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000);

export const anyParameters: fc.Arbitrary<Parameters> = fc.record({
  emissivity: real(0.1, 1),
  reflectedK: real(250, 330),
  distanceM: real(0, 50),
  humidity: real(0, 1),
  airK: real(260, 310),
  transmission: fc.option(real(0.5, 1)),
  windowTransmission: real(0.4, 0.9),
  windowK: real(260, 330),
  windowReflection: real(0, 0.1),
  windowReflectedK: real(260, 330),
});

/** Follows the radiation from the surface to the camera, a layer at a time. */
export function radianceAtCamera(kelvin: number, p: Parameters, air: number, radiance: (kelvin: number) => number) {
  const leaving = p.emissivity * radiance(kelvin) + (1 - p.emissivity) * radiance(p.reflectedK);
  const arriving = air * leaving + (1 - air) * radiance(p.airK);
  const windowEmissivity = 1 - p.windowTransmission - p.windowReflection;
  return (
    p.windowTransmission * arriving +
    windowEmissivity * radiance(p.windowK) +
    p.windowReflection * radiance(p.windowReflectedK)
  );
}
