import { nowMs } from "../../../core/frame";
import { neutralParameters, type Parameters } from "../../../core/radiometry/parameters";
import { ZERO_CELSIUS_K } from "../../../core/units";
import { CountEncoder, inCameraCorrection } from "../../simulation/count-encoder";
import { Sensor } from "../../simulation/sensor";
import type { SimulationOptions } from "../../simulation/simulated-device";
import { HEIGHT, PIXELS, WIDTH } from "./detector";

const NETD_K = 0.05;
const LOW_GAIN_NOISE = 3;
const NUC_MS = 600;
const COLD_START_K = 30 + ZERO_CELSIUS_K;
const WARM_UP_K = 8;
const WARM_UP_MS = 300_000;

export interface Response {
  /** Equal for equal responses, so that the table is built only when it changes. */
  key: string;
  lowGain: boolean;
  /** Where the readings stop. */
  limitsK: { min: number; max: number };
  countOf(kelvin: number): number;
}

/** The detector, shutter and temperature computation of a simulated camera. */
export class SimulatedCore {
  readonly #sensor: Sensor;
  readonly #image = new Float32Array(PIXELS);
  #poweredAtMs = nowMs();
  #nucAtMs = Number.NEGATIVE_INFINITY;
  #background?: Float32Array;
  #encoder?: { key: string; encoder: CountEncoder };
  parameters: Parameters = neutralParameters;
  shutterClosed = false;

  constructor(options: SimulationOptions) {
    this.#sensor = new Sensor({ width: WIDTH, height: HEIGHT, netdK: NETD_K }, options);
  }

  powerCycle(): void {
    this.#poweredAtMs = nowMs();
    this.#nucAtMs = Number.NEGATIVE_INFINITY;
    this.#background = undefined;
    this.shutterClosed = false;
  }

  detectorK(timeMs: number): number {
    return COLD_START_K - WARM_UP_K * Math.expm1(-Math.max(timeMs - this.#poweredAtMs, 0) / WARM_UP_MS);
  }

  /** What an automatic correction is decided on. */
  sinceNuc(timeMs: number): { elapsedMs: number; driftK: number } {
    const lastMs = Math.max(this.#nucAtMs, this.#poweredAtMs);
    return { elapsedMs: timeMs - lastMs, driftK: this.detectorK(timeMs) - this.detectorK(lastMs) };
  }

  /** A correction on the scene takes whatever is in view for flat, and so leaves its negative in later frames. */
  startNuc(timeMs: number, on: "shutter" | "scene" = "shutter"): void {
    this.#nucAtMs = timeMs;
    this.#background = undefined;
    if (on === "shutter") return;
    const view = this.#sensor.capture(timeMs);
    const meanK = view.reduce((sum, kelvin) => sum + kelvin, 0) / PIXELS;
    this.#background = view.map((kelvin) => kelvin - meanK);
  }

  nucRunning(timeMs: number): boolean {
    return timeMs >= this.#nucAtMs && timeMs < this.#nucAtMs + NUC_MS;
  }

  /** New words each time. */
  measure(timeMs: number, response: Response): Uint16Array {
    const image = this.#image;
    const background = this.#background;
    if (this.shutterClosed) image.fill(this.detectorK(timeMs));
    else image.set(this.#sensor.capture(timeMs, response.lowGain ? LOW_GAIN_NOISE : 1));
    if (background) for (let index = 0; index < PIXELS; index++) image[index]! -= background[index]!;
    const words = new Uint16Array(PIXELS);
    this.#encoderFor(response).encode(image, words);
    return words;
  }

  /** Of the frame measured last. */
  hottestK(): number {
    return this.#image.reduce((hottest, kelvin) => Math.max(hottest, kelvin), 0);
  }

  #encoderFor({ key: responseKey, limitsK, countOf }: Response): CountEncoder {
    const key = responseKey + JSON.stringify(this.parameters);
    if (this.#encoder?.key !== key) {
      const correct = inCameraCorrection(this.parameters);
      const limited = (apparentK: number): number =>
        Math.min(Math.max(correct(apparentK) || 0, limitsK.min), limitsK.max);
      this.#encoder = { key, encoder: new CountEncoder((apparentK) => countOf(limited(apparentK))) };
    }
    return this.#encoder.encoder;
  }
}
