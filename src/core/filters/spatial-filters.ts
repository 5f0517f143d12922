import type { Frame } from "../frame";
import type { Filters } from "./filters";
import { levelScaleOf, markWithoutValue } from "./level-scale";
import { removeStripes } from "./remove-stripes";
import { smooth, smoothAroundGaps } from "./smooth";

/** Filters `levels`, which it may change. The result is that array or `spare`. `raw` is the newest frame in them. */
export function spatialFilters(
  levels: Float32Array,
  spare: Float32Array,
  raw: Pick<Frame, "width" | "height" | "counts" | "calibration">,
  filters: Filters,
): Float32Array {
  const { counts, calibration } = raw;
  const scale = levelScaleOf(calibration);
  const { perCount, offset } = scale;
  // An average has a level even where the newest frame has no value.
  markWithoutValue(counts, scale, levels);
  if (filters.columns) removeStripes(levels, raw, "columns", perCount);
  if (filters.rows) removeStripes(levels, raw, "rows", perCount);
  if (filters.smoothing !== "off") {
    smooth(levels, spare, raw, filters.smoothing);
    if (scale.hasNoValueCount) smoothAroundGaps(levels, spare, raw, filters.smoothing);
  }
  const result = filters.smoothing === "off" ? levels : spare;

  // A pixel that the camera could not measure must not be blended into one that looks measured.
  const valid = calibration.kind === "none" ? undefined : calibration.validCounts;
  if (!valid) return result;
  const { min, max } = valid;
  for (let index = 0; index < counts.length; index++) {
    const count = counts[index]!;
    if (count < min || count > max) result[index] = count * perCount + offset;
  }
  return markWithoutValue(counts, scale, result);
}
