import type { Size } from "../../core/measure/region";
import { kelvinOf, type PlanckCurve, signalOf, unitCurve } from "../../core/radiometry/planck";
import type { Scene, SceneRaster } from "./scene";

/** Small sensors see the scene on a finer grid, so that a pixel averages what it covers. */
const FINEST_GRID_WIDTH = 320;
const BANDS = 8;

/** Turns a scene into the temperature that each pixel appears to have: emission, reflection, then blur. */
export class Optics {
  readonly #size: Size;
  readonly #oversampling: number;
  readonly #raster: SceneRaster;
  readonly #curve: PlanckCurve;
  readonly #reflected: number;
  readonly #cells: Float32Array;
  readonly #radiance: Float32Array;
  readonly #scratch: Float32Array;

  constructor(scene: Scene, size: Size, planckB: number) {
    this.#size = size;
    this.#oversampling = Math.max(Math.floor(FINEST_GRID_WIDTH / size.width), 1);
    this.#raster = scene.rasterise({
      width: size.width * this.#oversampling,
      height: size.height * this.#oversampling,
    });
    this.#curve = unitCurve(planckB);
    this.#reflected = signalOf(scene.reflectedK, this.#curve);
    this.#cells = new Float32Array(this.#raster.emissivity.length);
    this.#radiance = new Float32Array(size.width * size.height);
    this.#scratch = new Float32Array(size.width * size.height);
  }

  /** Pauses after each small step. Only the latest call may go on. */
  *render(timeS: number, apparentK: Float32Array): Generator<void> {
    const { width, height } = this.#size;
    const radiance = this.#radiance.fill(0);
    const bandRows = Math.ceil(height / BANDS);
    yield this.#raster.kelvinAt(timeS, this.#cells);
    for (let top = 0; top < height; top += bandRows) yield this.#collectRadiance(top, Math.min(top + bandRows, height));
    yield blurRows(radiance, this.#scratch, width, height);
    yield blurColumns(this.#scratch, radiance, width, height);
    for (let top = 0; top < height; top += bandRows) {
      yield this.#toKelvin(apparentK, top * width, Math.min(top + bandRows, height) * width);
    }
  }

  #toKelvin(apparentK: Float32Array, start: number, end: number): void {
    const radiance = this.#radiance;
    const curve = this.#curve;
    for (let index = start; index < end; index++) apparentK[index] = kelvinOf(radiance[index]!, curve);
  }

  #collectRadiance(top: number, bottom: number): void {
    const { width } = this.#size;
    const { emissivity } = this.#raster;
    const kelvin = this.#cells;
    const radiance = this.#radiance;
    const step = this.#oversampling;
    const share = 1 / step ** 2;
    const curve = this.#curve;
    const reflected = this.#reflected;
    for (let row = top * step, cell = row * width * step; row < bottom * step; row++) {
      const first = Math.floor(row / step) * width;
      for (let pixel = first; pixel < first + width; pixel++) {
        let sum = 0;
        for (const end = cell + step; cell < end; cell++) {
          sum += emissivity[cell]! * signalOf(kelvin[cell]!, curve) + (1 - emissivity[cell]!) * reflected;
        }
        radiance[pixel]! += sum * share;
      }
    }
  }
}

// The point spread of a lens that is about as sharp as its pixels: a deviation of 0.63 pixels.
const SIDE = 0.2;
const CENTRE = 1 - 2 * SIDE;

function blurRows(from: Float32Array, to: Float32Array, width: number, height: number): void {
  for (let start = 0; start < width * height; start += width) {
    const last = start + width - 1;
    for (let at = start; at <= last; at++) {
      to[at] = CENTRE * from[at]! + SIDE * (from[at > start ? at - 1 : at]! + from[at < last ? at + 1 : at]!);
    }
  }
}

function blurColumns(from: Float32Array, to: Float32Array, width: number, height: number): void {
  for (let row = 0; row < height; row++) {
    const up = row > 0 ? width : 0;
    const down = row < height - 1 ? width : 0;
    for (let at = row * width; at < (row + 1) * width; at++) {
      to[at] = CENTRE * from[at]! + SIDE * (from[at - up]! + from[at + down]!);
    }
  }
}
