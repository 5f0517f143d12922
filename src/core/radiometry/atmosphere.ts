import { ZERO_CELSIUS_K } from "../units";
import type { Parameters } from "./parameters";

/** The constants of FLIR's two-band model of absorption by air. */
export interface Atmosphere {
  alpha1: number;
  alpha2: number;
  beta1: number;
  beta2: number;
  x: number;
}

export const classicAtmosphere: Readonly<Atmosphere> = {
  alpha1: 0.006569,
  alpha2: 0.01262,
  beta1: -0.002276,
  beta2: -0.00667,
  x: 1.9,
};

/** Over the whole distance as one path, as FLIR's software has it. Two half paths would absorb too much. */
export function airTransmission(parameters: Parameters, { alpha1, alpha2, beta1, beta2, x }: Atmosphere): number {
  if (parameters.transmission !== null) return parameters.transmission;
  const t = parameters.airK - ZERO_CELSIUS_K;
  const water = parameters.humidity * Math.exp(1.5587 + 0.06939 * t - 0.00027816 * t ** 2 + 0.00000068455 * t ** 3);
  const band = (alpha: number, beta: number): number =>
    Math.exp(-Math.sqrt(parameters.distanceM) * (alpha + beta * Math.sqrt(water)));
  return x * band(alpha1, beta1) + (1 - x) * band(alpha2, beta2);
}
