import { meterings, trackerModes, windowModes } from "../protocol/codes";
import { fields, trackerFields } from "../protocol/fields";
import { fullScale } from "../protocol/format";
import { scaleFactor } from "../protocol/window";
import type { RegisterFile } from "./register-file";

const SPOT_SIDE = 8;
/** The share of the way that an automatic limit closes in each frame. It opens at once. */
const CLOSING_SHARE = 0.5;
const LARGEST_DK = 0xffff;

interface Figures {
  min: number;
  max: number;
  mean: number;
}

/** Updates every register that the camera derives from a frame, which is given in decikelvin. */
export function meterFrame(image: Uint16Array, file: RegisterFile, isFirst: boolean): void {
  const { width, height } = file.model;
  const scene = figuresOf(image, file, meterings.image);
  file.set(fields.sceneMin, scene.min);
  file.set(fields.sceneMax, scene.max);
  file.set(fields.sceneMean, scene.mean);
  file.set(fields.sceneCentre, image[(height / 2) * width + width / 2]!);
  updateTrackers(image, file, scene);

  const metering = file.get(fields.metering);
  if (metering !== meterings.stopped) moveWindow(file, figuresOf(image, file, metering), isFirst ? 1 : CLOSING_SHARE);
  const window = { minDk: file.get(fields.windowMin), maxDk: file.get(fields.windowMax) };
  const { bits } = file.format;
  file.set(fields.overflow, Number(bits < 16 && (scene.min < window.minDk || scene.max > window.maxDk)));
  // The real number format is not documented. Nothing may depend on this being a float.
  const factor = new Uint32Array(Float32Array.of(bits < 16 ? scaleFactor(window, bits) : 1).buffer)[0]!;
  file.set(fields.scaleHigh, factor >>> 16);
  file.set(fields.scaleLow, factor & 0xffff);
}

function figuresOf(image: Uint16Array, { model, deadPixels }: RegisterFile, metering: number): Figures {
  const { width, height } = model;
  const isCentral = (index: number, across: number, down: number): boolean =>
    Math.abs((index % width) + 0.5 - width / 2) < across / 2 &&
    Math.abs(Math.floor(index / width) + 0.5 - height / 2) < down / 2;
  let [min, max, sum, weights] = [LARGEST_DK, 0, 0, 0];
  image.forEach((value, index) => {
    if (deadPixels.includes(index)) return;
    if (metering === meterings.spot && !isCentral(index, SPOT_SIDE, SPOT_SIDE)) return;
    const weight = metering === meterings.centre && isCentral(index, width / 2, height / 2) ? 2 : 1;
    min = Math.min(min, value);
    max = Math.max(max, value);
    sum += weight * value;
    weights += weight;
  });
  return { min, max, mean: Math.round(sum / weights) };
}

function updateTrackers(image: Uint16Array, file: RegisterFile, scene: Figures): void {
  for (const tracker of trackerFields) {
    const [mode, pixel] = [file.get(tracker.mode), file.get(tracker.pixel)];
    const reading = file.deadPixels.includes(pixel) ? undefined : image[pixel];
    if (mode === trackerModes.pixel && reading !== undefined) file.set(tracker.temperature, reading);
    const threshold = file.get(tracker.temperature);
    const below = mode === trackerModes.below && scene.min <= threshold;
    const above = mode === trackerModes.above && scene.max >= threshold;
    file.set(tracker.flag, Number(below || above));
  }
}

function moveWindow(file: RegisterFile, metered: Figures, share: number): void {
  const mode = file.get(fields.windowMode);
  if (mode === windowModes.mean || mode === windowModes.tracker) {
    const span = fullScale(file.format.bits);
    const centre = mode === windowModes.mean ? metered.mean : file.get(trackerFields[0]!.temperature);
    const minDk = Math.min(Math.max(centre - (span >> 1), 0), LARGEST_DK - span);
    file.set(fields.windowMin, minDk);
    file.set(fields.windowMax, minDk + span);
    return;
  }
  const towards = (from: number, to: number): number => Math.round(from + (to - from) * share);
  if (mode === windowModes.dynamic || mode === windowModes["fixed-max"]) {
    file.set(fields.windowMin, Math.min(metered.min, towards(file.get(fields.windowMin), metered.min)));
  }
  if (mode === windowModes.dynamic || mode === windowModes["fixed-min"]) {
    file.set(fields.windowMax, Math.max(metered.max, towards(file.get(fields.windowMax), metered.max)));
  }
}
