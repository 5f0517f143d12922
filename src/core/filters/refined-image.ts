import type { Frame } from "../frame";
import { type Calibration, NO_VALUE_COUNT } from "../radiometry/calibration";
import { COUNT_LEVELS } from "../radiometry/conversion";
import { levelScaleOf, type ValidLevels } from "./level-scale";

/** New counts to one of the camera's. It takes a 0.1 K sensor to under a millikelvin. */
const FINEST = 128;
/** The first count moves in such steps, so that a scene keeps its calibration, and with it its conversion table. */
const START_EVERY = 4096;

/**
 * Levels as 16-bit counts again, as finely as their spread allows. The calibration stays of the camera's kind, so that
 * emissivity and the like apply to the result as they did to the raw frame. A level that is not finite has no value.
 */
export function refinedImage(
  levels: Float32Array,
  camera: Calibration,
  valid: ValidLevels | undefined,
): Pick<Frame, "counts" | "calibration"> {
  if (camera.kind === "none") return { counts: rounded(levels, 1, 0), calibration: camera };
  const { perCount, offset } = levelScaleOf(camera);
  const { low, high, hasGaps } = extremesOf(levels, offset);
  const { times, start } = gridFor((low - offset) / perCount, (high - offset) / perCount, Number(hasGaps));
  const [step, zero] = [perCount / times, offset + start * perCount];
  const validCounts = valid && {
    min: Math.min(Math.max(Math.ceil((valid.min - zero) / step), 0), COUNT_LEVELS),
    max: Math.min(Math.max(Math.floor((valid.max - zero) / step), -1), COUNT_LEVELS - 1),
  };
  const counts = rounded(levels, step, zero);
  if (hasGaps) {
    for (let index = 0; index < levels.length; index++)
      if (!Number.isFinite(levels[index])) counts[index] = NO_VALUE_COUNT;
  }
  const common = {
    ...(validCounts && { validCounts }),
    ...((hasGaps || camera.hasNoValueCount) && { hasNoValueCount: hasGaps }),
  };
  if (camera.kind === "linear") {
    return { counts, calibration: { ...camera, ...common, kelvinPerCount: step, offsetK: zero } };
  }
  if (camera.kind === "derived") return { counts, calibration: { ...camera, ...common, perCount: step, offset: zero } };
  const curve = { ...camera.curve, r1: camera.curve.r1 * times, o: (camera.curve.o + start) * times };
  return { counts, calibration: { ...camera, ...common, curve } };
}

/**
 * In the camera's counts: new count = (count - start) * times. Whole counts stay exact wherever the spread allows.
 * The lowest `reserved` new counts stay free.
 */
function gridFor(low: number, high: number, reserved: number): { times: number; start: number } {
  for (let times = FINEST; times > 1e-9; times /= 2) {
    for (const every of [START_EVERY / times, 1]) {
      const start = Math.floor(Math.floor(low + (0.25 - reserved) / times) / every) * every;
      if ((high - start) * times < COUNT_LEVELS - 0.5) return { times, start };
    }
  }
  return { times: 1, start: 0 };
}

/** Of the finite levels. Both are `fallback` where there are none. */
function extremesOf(levels: Float32Array, fallback: number): { low: number; high: number; hasGaps: boolean } {
  let low = Number.POSITIVE_INFINITY;
  let high = Number.NEGATIVE_INFINITY;
  let hasGaps = false;
  for (let index = 0; index < levels.length; index++) {
    const level = levels[index]!;
    if (level >= low && level <= high) continue;
    if (Number.isFinite(level)) {
      low = Math.min(low, level);
      high = Math.max(high, level);
    } else hasGaps = true;
  }
  return low <= high ? { low, high, hasGaps } : { low: fallback, high: fallback, hasGaps };
}

function rounded(levels: Float32Array, step: number, zero: number): Uint16Array {
  const counts = new Uint16Array(levels.length);
  const [perLevel, shift] = [1 / step, 0.5 - zero / step];
  for (let index = 0; index < levels.length; index++) {
    const count = (levels[index]! * perLevel + shift) | 0;
    counts[index] = Math.min(Math.max(count, 0), 0xffff);
  }
  return counts;
}
