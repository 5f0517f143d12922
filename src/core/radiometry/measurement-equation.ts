import { InputError } from "../errors";
import { airTransmission } from "./atmosphere";
import type { RadiometricCalibration } from "./calibration";
import type { Line } from "./count-curve";
import type { Parameters } from "./parameters";
import { bandOf, kelvinOf, type PlanckCurve } from "./planck";
import { responseOf } from "./response";
import { type SignalPath, signalPath } from "./signal-path";
import type { SpectralBand } from "./spectral-band";

/**
 * The measurement equation of one calibration and one set of parameters, solved for the object's temperature.
 * It is worked in radiance, which here is a curve's signal without its scale and offset.
 */
export class MeasurementEquation {
  readonly #band: SpectralBand | undefined;
  readonly #b: number;
  readonly #f: number;
  /** A level is count * perCount + offset: the radiance at the camera, or a temperature where `#isLinear`. */
  readonly #perCount: number;
  readonly #offset: number;
  readonly #isLinear: boolean;
  /** Where levels are a FLIR file's signal, which gives back the temperatures that were written to it. */
  readonly #recodedOn: PlanckCurve | undefined;
  /** The counts have been corrected for these very parameters. */
  readonly #isApplied: boolean;
  /** The object's radiance is gain * the level's radiance + shift. */
  readonly #gain: number;
  readonly #shift: number;

  constructor(calibration: RadiometricCalibration, parameters: Parameters) {
    const { curve, atmosphere } = responseOf(calibration);
    if (!(airTransmission(parameters, atmosphere) > 0)) {
      throw new InputError(`No radiation gets through ${parameters.distanceM} m of such air. Give a shorter distance.`);
    }
    const inRadiance = { ...curve, r1: 1, r2: 1, o: 0 };
    const inCounts = calibration.kind === "linear" ? calibration.parameters : calibration.recodedWith;
    const wanted = signalPath(parameters, inRadiance, atmosphere);
    const applied: SignalPath = inCounts ? signalPath(inCounts, inRadiance, atmosphere) : { gain: 1, background: 0 };
    this.#band = bandOf(curve);
    this.#b = curve.b;
    this.#f = curve.f;
    this.#isLinear = inCounts !== undefined;
    this.#isApplied = this.#isLinear && applied.gain === wanted.gain && applied.background === wanted.background;
    this.#gain = applied.gain / wanted.gain;
    this.#shift = (applied.background - wanted.background) / wanted.gain;
    if (calibration.kind === "linear") {
      this.#perCount = calibration.kelvinPerCount;
      this.#offset = calibration.offsetK;
    } else if (inCounts) {
      const { gain, background } = signalPath(inCounts, calibration.curve, atmosphere);
      this.#perCount = 1 / gain;
      this.#offset = -background / gain;
      this.#recodedOn = calibration.curve;
    } else {
      this.#perCount = curve.r2 / curve.r1;
      this.#offset = (curve.o * curve.r2) / curve.r1;
    }
  }

  /** The solution, where the counts are already the temperatures that are asked for. */
  get line(): Line | undefined {
    return this.#isApplied && !this.#recodedOn ? { perCount: this.#perCount, offset: this.#offset } : undefined;
  }

  /** For a count that may be fractional. Where there is no solution, -Infinity if it is too low and else Infinity. */
  kelvinAt(count: number): number {
    let level = count * this.#perCount + this.#offset;
    if (this.#isLinear) {
      if (this.#recodedOn) level = kelvinOf(level, this.#recodedOn) || Number.NEGATIVE_INFINITY;
      if (this.#isApplied || level === Number.NEGATIVE_INFINITY) return level;
      level = this.#radianceOf(level);
    }
    const radiance = level * this.#gain + this.#shift;
    if (!(radiance > 0)) return Number.NEGATIVE_INFINITY;
    if (this.#band) return this.#band.kelvins.at(radiance);
    const exponential = 1 / radiance + this.#f;
    return exponential > 1 && radiance < Number.POSITIVE_INFINITY
      ? this.#b / Math.log(exponential)
      : Number.POSITIVE_INFINITY;
  }

  #radianceOf(kelvin: number): number {
    if (this.#band) return this.#band.signals.at(kelvin);
    // With f above 1, one term grows without limit towards some temperature.
    return kelvin > 0 ? 1 / Math.max(Math.exp(this.#b / kelvin) - this.#f, 0) : 0;
  }
}
