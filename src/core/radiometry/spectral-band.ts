import { ZERO_CELSIUS_K } from "../units";
import { OctaveTable } from "./octave-table";

/** The ends of a band within which a camera is equally sensitive to every wavelength. */
export type BandUm = readonly [short: number, long: number];

const SECOND_RADIATION_CONSTANT_UM_K = 14387.769;
/** Half of the symmetrical 8-point Gauss-Legendre rule. */
const GAUSS_NODES = [0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363];
const GAUSS_WEIGHTS = [0.362683783378362, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763];
/** From 32 K to 131,072 K, and the signals of about that range. */
const KELVIN_OCTAVES = [5, 17] as const;
const SIGNAL_OCTAVES = [-52, 7] as const;
const MAX_NEWTON_STEPS = 20;

/** Planck's law integrated over a band, and its inverse. Both are good to a few microkelvin above 150 K. */
export class SpectralBand {
  readonly um: BandUm;
  /** Its name in calibrations. With this constant, one Planck term grows from 0 to 120 °C as the band's radiance does. */
  readonly planckB: number;
  /** The integral as a sum of Planck terms: weight / (exp(b / T) - 1). */
  readonly #terms: { b: number; weight: number }[];
  /** From kelvin, in the units of the one Planck term, which it equals at 0 °C. */
  readonly signals = new OctaveTable((kelvin) => this.#integral(kelvin), ...KELVIN_OCTAVES);
  /** From a signal. NaN where no temperature gives it. */
  readonly kelvins = new OctaveTable((signal) => this.#solve(signal), ...SIGNAL_OCTAVES);

  constructor(um: BandUm, planckB: number) {
    this.um = um;
    this.planckB = planckB;
    // Over wavenumber, in which Planck's law is a cube times a Planck term.
    const [high, low] = [SECOND_RADIATION_CONSTANT_UM_K / um[0], SECOND_RADIATION_CONSTANT_UM_K / um[1]];
    this.#terms = GAUSS_NODES.flatMap((node, index) =>
      [-node, node].map((place) => {
        const b = (high + low + place * (high - low)) / 2;
        return { b, weight: GAUSS_WEIGHTS[index]! * b ** 3 };
      }),
    );
    const scale = this.#integral(ZERO_CELSIUS_K) * Math.expm1(planckB / ZERO_CELSIUS_K);
    for (const term of this.#terms) term.weight /= scale;
  }

  #integral(kelvin: number): number {
    if (kelvin <= 0) return 0;
    const terms = this.#terms;
    let sum = 0;
    for (let index = 0; index < terms.length; index++) {
      sum += terms[index]!.weight / Math.expm1(terms[index]!.b / kelvin);
    }
    return sum;
  }

  /** Newton's method on the logarithm of the signal against 1 / T, which is nearly a straight line. */
  #solve(signal: number): number {
    if (!(signal > 0)) return Number.NaN;
    const terms = this.#terms;
    let perKelvin = Math.log1p(1 / signal) / this.planckB;
    for (let step = 0; step < MAX_NEWTON_STEPS; step++) {
      let sum = 0;
      let fall = 0;
      for (let index = 0; index < terms.length; index++) {
        const { b, weight } = terms[index]!;
        const term = 1 / Math.expm1(b * perKelvin);
        sum += weight * term;
        fall += weight * b * term * (1 + term);
      }
      const change = (Math.log(sum / signal) * sum) / fall;
      perKelvin += change;
      // What is left after a step is about the square of the step.
      if (!(Math.abs(change) > 1e-6 * perKelvin)) break;
    }
    return 1 / perKelvin;
  }
}

/** Stored files name their band by its `planckB`, so no entry may be changed or removed. */
const bands = [new SpectralBand([8, 14], 1368.2), new SpectralBand([8, 12], 1467.2)];

/** The band that a `planckB` stands for. Undefined for any other value, which is a camera's own constant. */
export function bandOfPlanckB(planckB: number): SpectralBand | undefined {
  for (let index = 0; index < bands.length; index++) if (bands[index]!.planckB === planckB) return bands[index];
  return undefined;
}

/** Only for a band in the list above, since a file could name no other. */
export function planckBForBand(shortUm: number, longUm: number): number {
  const band = bands.find(({ um }) => um[0] === shortUm && um[1] === longUm);
  if (!band) throw new Error(`The band from ${shortUm} to ${longUm} µm is not in the list of spectral bands.`);
  return band.planckB;
}
