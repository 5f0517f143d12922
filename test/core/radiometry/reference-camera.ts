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

// The defining constants of the SI.
const [PLANCK, LIGHT, BOLTZMANN] = [6.62607015e-34, 299_792_458, 1.380649e-23];

/** Planck's law from one wavelength to another, by Simpson's rule, in W / (m² sr). */
export function bandRadiance(kelvin: number, shortUm = 8, longUm = 14): number {
  const steps = 200;
  const width = ((longUm - shortUm) * 1e-6) / steps;
  let sum = 0;
  for (let step = 0; step <= steps; step++) {
    const metres = shortUm * 1e-6 + step * width;
    const spectral =
      (2 * PLANCK * LIGHT ** 2) / metres ** 5 / Math.expm1((PLANCK * LIGHT) / (metres * BOLTZMANN * kelvin));
    sum += spectral * (step === 0 || step === steps ? 1 : step % 2 ? 4 : 2);
  }
  return (sum * width) / 3;
}

/** Where a rising function of temperature takes a value, by bisection. */
export function kelvinWhere(rising: (kelvin: number) => number, value: number): number {
  let [low, high] = [20, 20_000];
  while (high - low > 1e-8) {
    const middle = (low + high) / 2;
    if (rising(middle) < value) low = middle;
    else high = middle;
  }
  return low;
}

/** What a camera without corrections reads of a grey surface. */
export function apparentKelvin(
  kelvin: number,
  emissivity: number,
  reflectedK = 293.15,
  radiance: (kelvin: number) => number = bandRadiance,
): number {
  return kelvinWhere(radiance, emissivity * radiance(kelvin) + (1 - emissivity) * radiance(reflectedK));
}
