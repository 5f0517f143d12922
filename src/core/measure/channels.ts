import { hasAnyValue } from "./figures";
import type { Readings } from "./readings";
import { type Difference, type Region, shapeNames } from "./region";
import { extremeColours, regionColour, regionColours } from "./region-colours";

export const statistics = ["max", "mean", "min"] as const;
export type Statistic = (typeof statistics)[number];

/** One named number that every frame has: what is plotted, logged and watched. */
export interface Channel {
  /** "frame.max", "region.ID.mean" or "difference.ID". It outlasts a change of name. A spot has only a mean. */
  id: string;
  label: string;
  /** Shared by a region's three channels. */
  colour: string;
  /** A difference scales with the unit but does not shift. */
  kind: "absolute" | "difference";
  statistic?: Statistic;
  /** The id of the region that it is read from. */
  region?: string;
}

const frameColours: Record<Statistic, string> = { ...extremeColours, mean: regionColours.Grey };
const differenceColours = Object.values(regionColours).reverse().slice(1);

export const frameChannelId = (statistic: Statistic): string => `frame.${statistic}`;
export const regionChannelId = (region: string, statistic: Statistic): string => `region.${region}.${statistic}`;
export const differenceChannelId = (difference: string): string => `difference.${difference}`;

export function regionName({ name, shape }: Region): string {
  return name.trim() || shapeNames[shape.kind];
}

/** The frame's, then each region's, then the differences. Makes a new array, so memoise it in a store's selector. */
export function channelsOf({ regions, differences }: { regions: Region[]; differences: Difference[] }): Channel[] {
  const absolute = [...statistics.map(frameChannel), ...regions.flatMap(regionChannels)];
  const labelOf = (id: string): string => absolute.find((channel) => channel.id === id)?.label ?? "(deleted)";
  return [
    ...absolute,
    ...differences.map(
      ({ id, name, of, minus }, index): Channel => ({
        id: differenceChannelId(id),
        label: name.trim() || `${labelOf(of)} − ${labelOf(minus)}`,
        colour: differenceColours[index % differenceColours.length]!,
        kind: "difference",
      }),
    ),
  ];
}

function frameChannel(statistic: Statistic): Channel {
  const colour = frameColours[statistic];
  return { id: frameChannelId(statistic), label: `Image ${statistic}`, colour, kind: "absolute", statistic };
}

function regionChannels(region: Region): Channel[] {
  const isSpot = region.shape.kind === "spot";
  return (isSpot ? (["mean"] as const) : statistics).map((statistic) => ({
    id: regionChannelId(region.id, statistic),
    label: isSpot ? regionName(region) : `${regionName(region)} ${statistic}`,
    colour: regionColour(region),
    kind: "absolute",
    statistic,
    region: region.id,
  }));
}

/** In `readings.unit`. Null where there is no such channel, or it has no pixel with a value inside the frame. */
export function channelValue(id: string, readings: Readings): number | null {
  const [scope, key = "", last] = id.split(".");
  const figures = scope === "frame" ? readings.frame : scope === "region" ? readings.regions[key] : undefined;
  const statistic = scope === "frame" ? key : last;
  let value: unknown;
  if (scope === "difference") value = readings.differences[key];
  else if (figures && hasAnyValue(figures) && isStatistic(statistic)) value = figures[statistic];
  return typeof value === "number" ? value : null;
}

function isStatistic(word: string | undefined): word is Statistic {
  return statistics.includes(word as Statistic);
}
