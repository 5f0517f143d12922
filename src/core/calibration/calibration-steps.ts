import { InputError } from "../errors";
import { pixelRuns } from "../measure/pixel-runs";
import type { Point, Shape, Size } from "../measure/region";
import type { MeanImage } from "./exposure";
import { type Blackbody, type HostCalibration, MAX_BAD_SHARE, MAX_READINGS } from "./host-calibration";

// Each step gives a new calibration, with the part that it measured switched on.

/** As a multiple of the temporal noise. With less between the two surfaces, the gains would be noisy. */
const MIN_CONTRAST = 50;
/** A pixel that needs more correction than this is bad. */
const GAIN_RANGE = { min: 0.5, max: 2 };
const MAX_SATURATED_SHARE = 0.02;

const pointAt = (index: number, { width }: Size): Point => ({ x: index % width, y: Math.floor(index / width) });

export function withBadPixels(calibration: HostCalibration, more: Point[]): HostCalibration {
  const { width, height } = calibration.signal;
  const outside = more.find(({ x, y }) => x < 0 || y < 0 || x >= width || y >= height);
  if (outside) throw new InputError(`The pixel ${outside.x},${outside.y} is outside the image.`);
  const indexes = new Set([...calibration.badPixels, ...more].map(({ x, y }) => y * width + x));
  if (indexes.size > MAX_BAD_SHARE * width * height) {
    throw new InputError(
      `Over ${MAX_BAD_SHARE * 100} % of the pixels would count as bad. Use an even surface, or clear the list.`,
    );
  }
  const badPixels = [...indexes].sort((one, other) => one - other).map((index) => pointAt(index, calibration.signal));
  return {
    ...calibration,
    badPixels,
    enabled: { ...calibration.enabled, ...(more.length > 0 && { badPixels: true }) },
  };
}

export function withFoundPixels(calibration: HostCalibration, { defects }: MeanImage): HostCalibration {
  if (typeof defects === "string") throw new InputError(defects);
  return withBadPixels(calibration, defects);
}

/** The one-point correction. Gains that were measured before stay, since offsets drift far sooner. */
export function withFlatField(before: HostCalibration, image: MeanImage): HostCalibration {
  const { levels: flat, defects, timeMs, sensorK } = image;
  // Once flattened, a stuck pixel would look sound until the scene changed.
  const calibration = withBadPixels(before, typeof defects === "string" ? [] : defects);
  const mean = meanOver(soundPixels(calibration, image), (index) => flat[index]!);
  const uniformity = { flat, mean, gain: before.uniformity?.gain, timeMs, sensorK };
  return { ...calibration, uniformity, enabled: { ...calibration.enabled, uniformity: true } };
}

/** The second point. */
export function withGains(before: HostCalibration, image: MeanImage): HostCalibration {
  const { uniformity, signal } = before;
  if (!uniformity) throw new InputError("Take the first point before the second.");
  const riseAt = (index: number): number => image.levels[index]! - uniformity.flat[index]!;
  const sound = soundPixels(before, image);
  const roughRise = meanOver(sound, riseAt);
  if (!(Math.abs(roughRise) > MIN_CONTRAST * image.noise)) {
    throw new InputError("The two surfaces are too alike. Make the second at least 10 K warmer or colder.");
  }
  const responds = (index: number): boolean =>
    roughRise / riseAt(index) >= GAIN_RANGE.min && roughRise / riseAt(index) <= GAIN_RANGE.max;
  const failed = sound.filter((index) => !responds(index)).map((index) => pointAt(index, signal));
  const calibration = withBadPixels(before, failed);
  const kept = sound.filter(responds);
  const rise = meanOver(kept, riseAt);
  const gain = image.levels.map((_, index) => (responds(index) ? rise / riseAt(index) : 1));
  const mean = meanOver(kept, (index) => uniformity.flat[index]!);
  return {
    ...calibration,
    uniformity: { ...uniformity, mean, gain },
    enabled: { ...calibration.enabled, uniformity: true },
  };
}

/** Without an area, the middle fifth of the width and of the height is read. */
export function withReading(
  calibration: HostCalibration,
  image: MeanImage,
  blackbody: Blackbody,
  area: Shape = middleOf(image.signal),
): HostCalibration {
  const { readings, enabled } = calibration;
  if (readings.length >= MAX_READINGS) throw new InputError(`There are ${MAX_READINGS} readings. Remove one first.`);
  const uniformity = enabled.uniformity ? calibration.uniformity : undefined;
  const level = meanOver(soundPixels(calibration, image, area), (index) => {
    const own = image.levels[index]!;
    return uniformity ? (own - uniformity.flat[index]!) * (uniformity.gain?.[index] ?? 1) + uniformity.mean : own;
  });
  const reading = {
    ...blackbody,
    level,
    flattened: uniformity !== undefined,
    timeMs: image.timeMs,
    sensorK: image.sensorK,
  };
  return {
    ...calibration,
    readings: [...readings, reading].sort((one, other) => one.kelvin - other.kelvin),
    enabled: { ...enabled, temperatures: true },
  };
}

function middleOf({ width, height }: Size): Shape {
  const [x, y] = [Math.floor(0.4 * width), Math.floor(0.4 * height)];
  return { kind: "box", x, y, width: width - 2 * x, height: height - 2 * y };
}

/** The indexes of those in the area that are neither listed nor found as bad. */
function soundPixels({ badPixels }: HostCalibration, image: MeanImage, area?: Shape): number[] {
  const { signal, defects, saturated } = image;
  const bad = new Set(
    [...badPixels, ...(typeof defects === "string" ? [] : defects)].map(({ x, y }) => y * signal.width + x),
  );
  const runs = area ? pixelRuns(area, signal) : [{ start: 0, end: saturated.length }];
  const inside = runs.flatMap(({ start, end }) => Array.from({ length: end - start }, (_, step) => start + step));
  const working = inside.filter((index) => !bad.has(index));
  if (working.length === 0) throw new InputError("That region holds no sound pixel. Move it onto the blackbody.");
  const sound = working.filter((index) => !saturated[index]);
  if (sound.length < (1 - MAX_SATURATED_SHARE) * working.length) {
    throw new InputError("The surface is beyond the camera's range. Bring it nearer to room temperature.");
  }
  return sound;
}

function meanOver(indexes: number[], valueAt: (index: number) => number): number {
  return indexes.reduce((sum, index) => sum + valueAt(index), 0) / indexes.length;
}
