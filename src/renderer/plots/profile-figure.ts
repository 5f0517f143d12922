import type { FrameEvent } from "../../api/events";
import { regionName } from "../../core/measure/channels";
import { isLine, type Region } from "../../core/measure/region";
import { regionColour } from "../../core/measure/region-colours";
import type { Figure } from "../../core/plots/figure";
import { lineProfile, type ProfilePoint } from "../../core/plots/line-profile";
import { quantityName } from "../../core/plots/quantity-name";
import type { ValueFormat } from "../../core/value-format";

export interface Profile {
  region: Region;
  points: ProfilePoint[];
}

/** Of those regions that are lines on the image, along millimetres where `pixelMm` is given. Undefined without one. */
export function profileFigure(
  { frame, parameters, readings }: FrameEvent,
  regions: Region[],
  format: ValueFormat,
  pixelMm: number | null,
): { figure: Figure; profiles: Profile[] } | undefined {
  const profiles = regions
    .filter(({ shape, hidden }) => isLine(shape) && !hidden)
    .map((region) => ({ region, points: lineProfile(frame, region, parameters) }))
    .filter(({ points }) => points.length > 0);
  if (profiles.length === 0) return undefined;
  const figure: Figure = {
    title: "Line profile",
    x: { label: "Distance along the line", unit: pixelMm === null ? "px" : "mm", decimals: 1 },
    y: [{ label: quantityName(readings.unit), unit: format.symbol, decimals: format.decimals }],
    series: profiles.map(({ region, points }) => ({
      name: regionName(region),
      colour: regionColour(region),
      x: points.map(({ distance }) => distance * (pixelMm ?? 1)),
      y: points.map(({ value }) => format.toUser(value)),
    })),
  };
  return { figure, profiles };
}
