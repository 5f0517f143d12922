import { HEIGHT, PIXELS, WIDTH } from "../../infiray/detector";
import { extremesOf, stretch } from "../../infiray/simulated-picture";
import type { ModuleSettings } from "./factory-settings";

/** Flips a frame in place. */
export function mirror(words: Uint16Array, mode: string): void {
  if (mode === "vertical" || mode === "both") words.reverse();
  if (mode !== "horizontal" && mode !== "vertical") return;
  for (let row = 0; row < HEIGHT; row++) words.subarray(row * WIDTH, (row + 1) * WIDTH).reverse();
}

/** Makes the grey picture. The module's real algorithms are not published, so each setting has a plain stand-in. */
export class PicturePipeline {
  #previous?: Uint8ClampedArray;

  render(words: Uint16Array, settings: ModuleSettings): Uint8ClampedArray {
    const { dde, ddeLevel, noiseFilter, detailF, spatialFilterF, temporalFilterF } = settings;
    let levels = stretch(words, windowOf(words, settings));
    if (settings.agcMode === "auto-2") levels = equalise(levels);
    const sharpening = (dde ? (ddeLevel + 1) / 2 : 0) + detailF / 64 - (noiseFilter ? 0.8 : 0) - spatialFilterF / 320;
    if (sharpening !== 0) levels = sharpen(levels, sharpening);
    const previous = this.#previous;
    if (previous && temporalFilterF > 0) {
      levels = levels.map((level, at) => level + ((previous[at]! - level) * temporalFilterF) / 320);
    }
    this.#previous = levels;
    return levels;
  }
}

function windowOf(words: Uint16Array, settings: ModuleSettings): { min: number; max: number } {
  const { min, max } = extremesOf(words);
  const manual = settings.agcMode === "manual";
  const gain = manual ? (settings.contrast + 1) / 128 : (settings.contrastF + 1) / 51;
  const lift = manual ? settings.brightness / 511 : settings.brightnessF / 100;
  const span = (max - min) / gain;
  const black = (min + max) / 2 - span * lift;
  return { min: black, max: black + span };
}

function equalise(levels: Uint8ClampedArray): Uint8ClampedArray {
  const below = new Uint32Array(256);
  for (const level of levels) below[level]!++;
  for (let level = 1; level < below.length; level++) below[level]! += below[level - 1]!;
  return levels.map((level) => (below[level]! * 255) / PIXELS);
}

/** Smooths where `amount` is negative. */
function sharpen(levels: Uint8ClampedArray, amount: number): Uint8ClampedArray {
  const result = levels.slice();
  for (let row = 1; row < HEIGHT - 1; row++) {
    for (let at = row * WIDTH + 1; at < (row + 1) * WIDTH - 1; at++) {
      const around = (levels[at - 1]! + levels[at + 1]! + levels[at - WIDTH]! + levels[at + WIDTH]!) / 4;
      result[at] = levels[at]! + amount * (levels[at]! - around);
    }
  }
  return result;
}
