import { neutralParameters, type Parameters } from "../../../../core/radiometry/parameters";
import { kelvinOf, LONG_WAVE_B, type PlanckCurve, signalOf } from "../../../../core/radiometry/planck";
import { CountEncoder, inCameraCorrection } from "../../../simulation/count-encoder";
import { quantise } from "../../../simulation/pixel-loops";
import { KELVIN_PER_COUNT } from "../protocol/constants";

/** The simulated detector's counts against temperature. High gain saturates near 145 °C and low gain near 510 °C. */
export function fluxCurve(lowGain: boolean): PlanckCurve {
  return { r1: lowGain ? 280_000 : 1_500_000, r2: 1, b: LONG_WAVE_B, f: 1, o: -9000 };
}

/** How one gain state turns apparent temperatures into counts. Tables are built when first needed. */
export class Response {
  readonly curve: PlanckCurve;
  readonly kelvinPerCount: number;
  #correct = inCameraCorrection(neutralParameters);
  #flux?: CountEncoder;
  #corrected?: CountEncoder;
  #corrects = false;

  constructor(lowGain: boolean) {
    this.curve = fluxCurve(lowGain);
    this.kelvinPerCount = lowGain ? KELVIN_PER_COUNT.lowGain : KELVIN_PER_COUNT.highGain;
  }

  get flux(): CountEncoder {
    this.#flux ??= new CountEncoder((kelvin) => signalOf(kelvin, this.curve));
    return this.#flux;
  }

  encodeTLinear(apparentK: Float32Array, counts: Uint16Array): void {
    if (this.#corrects) {
      this.#corrected ??= new CountEncoder((kelvin) => this.#correct(kelvin) / this.kelvinPerCount);
      this.#corrected.encode(apparentK, counts);
    } else quantise(apparentK, this.kelvinPerCount, counts);
  }

  /** The temperature that the core reports for so much flux. */
  kelvinOfFlux(counts: number): number {
    return this.#correct(kelvinOf(counts, this.curve)) || 0;
  }

  refresh(parameters: Parameters): void {
    this.#correct = inCameraCorrection(parameters);
    this.#corrected = undefined;
    this.#corrects = parameters.emissivity * (parameters.transmission ?? 1) * parameters.windowTransmission < 1;
  }
}
