import { type Calibration, NO_VALUE_COUNT } from "../radiometry/calibration";

/**
 * Filters work on levels: level = count * perCount + offset. A level is kelvin for a camera that sends temperatures,
 * and radiance for one that sends that, so it keeps its meaning when a gain switch changes what a count is worth.
 * A pixel without a value has the level NaN.
 */
export interface LevelScale {
  perCount: number;
  offset: number;
  /** Levels can be mixed only where this is the same. */
  meaning: string;
  hasNoValueCount?: boolean;
}

export function levelScaleOf(calibration: Calibration): LevelScale {
  const scale = scaleOfKind(calibration);
  return calibration.kind !== "none" && calibration.hasNoValueCount ? { ...scale, hasNoValueCount: true } : scale;
}

function scaleOfKind(calibration: Calibration): LevelScale {
  switch (calibration.kind) {
    case "linear": {
      const { kelvinPerCount, offsetK, planckB, planckF, parameters } = calibration;
      return { perCount: kelvinPerCount, offset: offsetK, meaning: JSON.stringify([planckB, planckF, parameters]) };
    }
    case "planck": {
      const { r1, r2, b, f, o, band } = calibration.curve;
      const meaning = JSON.stringify(["planck", b, f, band, calibration.recodedWith]);
      return { perCount: r2 / r1, offset: (o * r2) / r1, meaning };
    }
    case "derived":
      return { perCount: calibration.perCount, offset: calibration.offset, meaning: calibration.unit };
    case "none":
      return { perCount: 1, offset: 0, meaning: `counts ${calibration.reason}` };
  }
}

export function fillLevels(counts: Uint16Array, scale: LevelScale, levels: Float32Array): Float32Array {
  const { perCount, offset } = scale;
  for (let index = 0; index < counts.length; index++) levels[index] = counts[index]! * perCount + offset;
  return markWithoutValue(counts, scale, levels);
}

export function markWithoutValue(counts: Uint16Array, scale: LevelScale, levels: Float32Array): Float32Array {
  if (!scale.hasNoValueCount) return levels;
  for (let index = 0; index < counts.length; index++) if (counts[index] === NO_VALUE_COUNT) levels[index] = Number.NaN;
  return levels;
}

/** Levels outside these bounds were out of the camera's range. */
export interface ValidLevels {
  min: number;
  max: number;
}

export function validLevelsOf(calibration: Calibration): ValidLevels | undefined {
  const valid = calibration.kind === "none" ? undefined : calibration.validCounts;
  if (!valid) return undefined;
  const { perCount, offset } = levelScaleOf(calibration);
  return { min: (valid.min - 0.5) * perCount + offset, max: (valid.max + 0.5) * perCount + offset };
}
