import type { Frame } from "../frame";
import { type LinePixel, linePixels } from "../measure/line-pixels";
import { regionParameters } from "../measure/readings";
import { isLine, type Region } from "../measure/region";
import { COUNT_LEVELS, converterFor, hasValue } from "../radiometry/conversion";
import type { ParameterOverrides } from "../radiometry/parameters";

export interface ProfilePoint extends LinePixel {
  /** NaN for a pixel without a value. */
  value: number;
  /** Where the true value lies beyond what the camera can tell. */
  outOfRange?: "under" | "over";
}

/** Holds the values of the last line's counts. */
const table = new Float32Array(COUNT_LEVELS);

/** The values along a line or polyline, with the region's own emissivity. Empty for any other shape. */
export function lineProfile(frame: Frame, region: Region, parameters: ParameterOverrides): ProfilePoint[] {
  if (!isLine(region.shape)) return [];
  const converter = converterFor(frame.calibration, regionParameters(region, parameters));
  const pixels = linePixels(region.shape.points, frame);
  const counts = Uint16Array.from(pixels, ({ index }) => frame.counts[index]!);
  converter.fillAt(table, counts);
  return pixels.map((pixel, step) => {
    const count = counts[step]!;
    if (!hasValue(count, converter)) return { ...pixel, value: Number.NaN };
    const outOfRange = count < converter.minValidCount ? "under" : count > converter.maxValidCount ? "over" : undefined;
    return { ...pixel, value: table[count]!, outOfRange };
  });
}
