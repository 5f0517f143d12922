/** FLIR's form of a camera's response to a black body: S(T) = r1 / (r2 * (exp(b / T) - f)) - o. */
export interface PlanckCurve {
  r1: number;
  r2: number;
  b: number;
  f: number;
  o: number;
}

export function signalOf(kelvin: number, { r1, r2, b, f, o }: PlanckCurve): number {
  return r1 / (r2 * (Math.exp(b / kelvin) - f)) - o;
}

/** NaN where no temperature gives that signal. */
export function kelvinOf(signal: number, { r1, r2, b, f, o }: PlanckCurve): number {
  if (signal + o <= 0) return Number.NaN;
  const exponential = r1 / (r2 * (signal + o)) + f;
  return exponential > 1 ? b / Math.log(exponential) : Number.NaN;
}

/** A curve in arbitrary signal units, for a camera that gives temperatures and keeps its own curve to itself. */
export function unitCurve(b: number): PlanckCurve {
  return { r1: 1, r2: 1, b, f: 1, o: 0 };
}

const SECOND_RADIATION_CONSTANT_UM_K = 14387.769;
const FIT_COLD_K = 273.15;
const FIT_WARM_K = 393.15;

/** The constant b with which one Planck term grows from 0 to 120 °C as the radiance of a flat spectral band does. */
export function planckBForBand(shortUm: number, longUm: number): number {
  const growth = bandRadiance(FIT_WARM_K, shortUm, longUm) / bandRadiance(FIT_COLD_K, shortUm, longUm);
  let low = SECOND_RADIATION_CONSTANT_UM_K / longUm;
  let high = SECOND_RADIATION_CONSTANT_UM_K / shortUm;
  while (high - low > 1e-3) {
    const b = (low + high) / 2;
    if (Math.expm1(b / FIT_COLD_K) / Math.expm1(b / FIT_WARM_K) < growth) low = b;
    else high = b;
  }
  return Math.round(low * 10) / 10;
}

function bandRadiance(kelvin: number, shortUm: number, longUm: number): number {
  const steps = 200;
  let sum = 0;
  for (let step = 0.5; step < steps; step++) {
    const um = shortUm + ((longUm - shortUm) * step) / steps;
    sum += 1 / (um ** 5 * Math.expm1(SECOND_RADIATION_CONSTANT_UM_K / (um * kelvin)));
  }
  return sum;
}

/** For the 8 to 14 µm band of uncooled cameras. */
export const LONG_WAVE_B = planckBForBand(8, 14);
