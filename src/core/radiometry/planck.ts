import { bandOfPlanckB, planckBForBand, type SpectralBand } from "./spectral-band";

export { planckBForBand };

/** FLIR's form of a camera's response to a black body: S(T) = r1 / (r2 * (exp(b / T) - f)) - o. */
export interface PlanckCurve {
  r1: number;
  r2: number;
  b: number;
  f: number;
  o: number;
  /** `b` names a spectral band, whose integral takes the place of 1 / (exp(b / T) - f). */
  band?: boolean;
}

/** For the 8 to 14 µm band of uncooled cameras. */
export const LONG_WAVE_B = planckBForBand(8, 14);

export function bandOf({ band, b }: PlanckCurve): SpectralBand | undefined {
  return band ? bandOfPlanckB(b) : undefined;
}

export function signalOf(kelvin: number, curve: PlanckCurve): number {
  const { r1, r2, b, f, o } = curve;
  const band = bandOf(curve);
  return band ? (r1 * band.signals.at(kelvin)) / r2 - o : r1 / (r2 * (Math.exp(b / kelvin) - f)) - o;
}

/** NaN where no temperature gives that signal. */
export function kelvinOf(signal: number, curve: PlanckCurve): number {
  const { r1, r2, b, f, o } = curve;
  if (signal + o <= 0) return Number.NaN;
  const band = bandOf(curve);
  if (band) return band.kelvins.at((r2 * (signal + o)) / r1);
  const exponential = r1 / (r2 * (signal + o)) + f;
  return exponential > 1 ? b / Math.log(exponential) : Number.NaN;
}

/** One Planck term, in arbitrary signal units. */
export function oneTermCurve(b: number, f = 1): PlanckCurve {
  return { r1: 1, r2: 1, b, f, o: 0 };
}

/** For a camera that gives temperatures: the band that `b` names, or else one term with it. In arbitrary units. */
export function unitCurve(b: number): PlanckCurve {
  return bandOfPlanckB(b) ? { ...oneTermCurve(b), band: true } : oneTermCurve(b);
}
