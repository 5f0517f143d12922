import type { Calibration } from "../radiometry/calibration";

/**
 * Filters work on levels: level = count * perCount + offset. A level is kelvin for a camera that sends temperatures,
 * and radiance for one that sends that, so it keeps its meaning when a gain switch changes what a count is worth.
 */
export interface LevelScale {
  perCount: number;
  offset: number;
  /** Levels can be mixed only where this is the same. */
  meaning: string;
}

export function levelScaleOf(calibration: Calibration): LevelScale {
  switch (calibration.kind) {
    case "linear": {
      const { kelvinPerCount, offsetK, planckB, parameters } = calibration;
      return { perCount: kelvinPerCount, offset: offsetK, meaning: JSON.stringify([planckB, parameters]) };
    }
    case "planck": {
      const { r1, r2, b, f, o } = calibration.curve;
      return { perCount: r2 / r1, offset: (o * r2) / r1, meaning: `planck ${b} ${f}` };
    }
    case "derived":
      return { perCount: calibration.perCount, offset: calibration.offset, meaning: calibration.unit };
    case "none":
      return { perCount: 1, offset: 0, meaning: `counts ${calibration.reason}` };
  }
}

export function fillLevels(counts: Uint16Array, { perCount, offset }: LevelScale, levels: Float32Array): Float32Array {
  for (let index = 0; index < counts.length; index++) levels[index] = counts[index]! * perCount + offset;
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
