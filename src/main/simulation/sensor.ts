import type { Size } from "../../core/measure/region";
import { LONG_WAVE_B } from "../../core/radiometry/planck";
import { Optics } from "./optics";
import { add, blend } from "./pixel-loops";
import { gaussianNoise, seededRandom } from "./random";
import type { Scene } from "./scene";
import { ROOM_K } from "./scenes/room";
import type { SimulationOptions } from "./simulated-device";

const KINDS = ["dead", "stuck", "noisy"] as const;
const DEAD_K = 200;
const STUCK_K = ROOM_K + 40;
const NOISY_GAIN = 8;

interface BadPixel {
  index: number;
  kind: (typeof KINDS)[number];
}

/** Pixels that have failed since the factory mapped its own: of each kind in turn, at places that the seed fixes. */
export function badPixels(count: number, pixels: number, seed: number): BadPixel[] {
  const random = seededRandom(seed + 2);
  const places = new Set<number>();
  while (places.size < Math.min(count, pixels)) places.add(Math.floor(random() * pixels));
  return [...places].map((index, order) => ({ index, kind: KINDS[order % KINDS.length]! }));
}

/** `noiseK` is the noise that a sound pixel would have had in this frame, which `soundK` includes. */
function badReading({ kind }: BadPixel, soundK: number, noiseK: number): number {
  if (kind === "noisy") return soundK + (NOISY_GAIN - 1) * noiseK;
  return kind === "dead" ? DEAD_K : STUCK_K;
}

export interface SensorModel extends Size {
  /** The deviation of each pixel's noise from frame to frame. */
  netdK: number;
  planckB?: number;
}

/** Fixed patterns that a flat-field correction leaves, as shares of the temporal noise. */
export const fixedPatternShares = { pixel: 0.3, column: 0.15 } as const;

/** Noise is read from one long table at a random place, which costs far less than drawing it for every pixel. */
const NOISE_PLACES = 1 << 16;

/** A detector array looking at a scene. */
export class Sensor {
  readonly #model: SensorModel;
  readonly #options: SimulationOptions;
  #array?: DetectorArray;

  constructor(model: SensorModel, options: SimulationOptions) {
    this.#model = { ...model, netdK: options.netdK ?? model.netdK };
    this.#options = options;
  }

  /**
   * What each pixel reads if taken for a black body, in kelvin. A scene starts at its first capture. The next
   * call reuses the array. `noiseGain` scales the temporal noise, for low gain or averaging.
   */
  capture(timeMs: number, noiseGain = 1): Float32Array {
    // Built on first use, so that a camera that is only configured starts at once.
    if (this.#array?.scene !== this.#options.scene) this.#array = new DetectorArray(this.#model, this.#options, timeMs);
    return this.#array.capture(timeMs, noiseGain);
  }
}

class DetectorArray {
  readonly scene: Scene;
  readonly #optics: Optics;
  readonly #smoothForS: number;
  readonly #startMs: number;
  readonly #random: () => number;
  readonly #noise: Float32Array;
  readonly #pattern: Float32Array;
  readonly #image: Float32Array;
  readonly #bad: BadPixel[];
  #before: Float32Array;
  #after: Float32Array;
  /** The end of the next interval. It is rendered a step for each frame, so that no frame is held up for all of it. */
  #coming: Float32Array;
  #comingSteps: Iterator<void> = [].values();
  #interval = Number.NaN;

  constructor(model: SensorModel, { scene, seed, badPixelCount = 0 }: SimulationOptions, startMs: number) {
    const { width, height, netdK } = model;
    const pixels = width * height;
    this.scene = scene;
    this.#optics = new Optics(scene, model, model.planckB ?? LONG_WAVE_B);
    this.#smoothForS = scene.smoothForS;
    this.#startMs = startMs;
    this.#random = seededRandom(seed);
    this.#noise = gaussianNoise(pixels + NOISE_PLACES, netdK, this.#random);
    this.#pattern = gaussianNoise(pixels, netdK * fixedPatternShares.pixel, this.#random);
    const columns = gaussianNoise(width, netdK * fixedPatternShares.column, this.#random);
    for (let index = 0; index < pixels; index++) this.#pattern[index]! += columns[index % width]!;
    this.#image = new Float32Array(pixels);
    this.#bad = badPixels(badPixelCount, pixels, seed);
    this.#before = new Float32Array(pixels);
    this.#after = new Float32Array(pixels);
    this.#coming = new Float32Array(pixels);
  }

  capture(timeMs: number, noiseGain: number): Float32Array {
    const share = this.#renderAround((timeMs - this.#startMs) / 1000);
    const image = this.#image;
    const noise = this.#noise.subarray(Math.floor(this.#random() * NOISE_PLACES));
    blend({ before: this.#before, after: this.#after, share, noise, noiseGain }, image);
    for (const bad of this.#bad) image[bad.index] = badReading(bad, image[bad.index]!, noise[bad.index]! * noiseGain);
    return image;
  }

  /** Renders the scene on both sides of a time, and returns how far between the two it lies. */
  #renderAround(timeS: number): number {
    if (this.#smoothForS === 0) {
      finish(this.#render(timeS, this.#before));
      return 0;
    }
    const position = timeS / this.#smoothForS;
    const interval = Math.floor(position);
    if (interval === this.#interval) this.#comingSteps.next();
    else this.#enter(interval);
    return position - interval;
  }

  #enter(interval: number): void {
    if (interval === this.#interval + 1) {
      finish(this.#comingSteps);
      [this.#before, this.#after, this.#coming] = [this.#after, this.#coming, this.#before];
    } else {
      finish(this.#render(interval * this.#smoothForS, this.#before));
      finish(this.#render((interval + 1) * this.#smoothForS, this.#after));
    }
    this.#comingSteps = this.#render((interval + 2) * this.#smoothForS, this.#coming);
    this.#interval = interval;
  }

  *#render(timeS: number, target: Float32Array): Generator<void> {
    yield* this.#optics.render(timeS, target);
    add(target, this.#pattern);
  }
}

function finish(steps: Iterator<void>): void {
  while (!steps.next().done);
}
