import type { Frame } from "../frame";
import { type LinePixel, linePixels } from "../measure/line-pixels";
import { regionParameters } from "../measure/readings";
import { isLine, type Region } from "../measure/region";
import { conversionFor } from "../radiometry/conversion";
import type { ParameterOverrides } from "../radiometry/parameters";

export interface ProfilePoint extends LinePixel {
  value: number;
  /** Where the true value lies beyond what the camera can tell. */
  outOfRange?: "under" | "over";
}

/** The values along a line or polyline, with the region's own emissivity. Empty for any other shape. */
export function lineProfile(frame: Frame, region: Region, parameters: ParameterOverrides): ProfilePoint[] {
  if (!isLine(region.shape)) return [];
  const { table, minValidCount, maxValidCount } = conversionFor(
    frame.calibration,
    regionParameters(region, parameters),
  );
  return linePixels(region.shape.points, frame).map((pixel) => {
    const count = frame.counts[pixel.index]!;
    const outOfRange = count < minValidCount ? "under" : count > maxValidCount ? "over" : undefined;
    return { ...pixel, value: table[count]!, outOfRange };
  });
}
