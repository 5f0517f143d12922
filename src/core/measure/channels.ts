import type { Auxiliary } from "./auxiliary";
import { hasAnyValue } from "./figures";
import type { Readings } from "./readings";
import { type Difference, type Region, shapeNames } from "./region";
import { extremeColours, regionColour, regionColours } from "./region-colours";

export const statistics = ["max", "mean", "min"] as const;
export type Statistic = (typeof statistics)[number];

/** One named number that every frame has: what is plotted, logged and watched. */
export interface Channel {
  /** "frame.max", "region.ID.mean", "difference.ID" or "telemetry.KEY". It outlasts a change of name. */
  id: string;
  label: string;
  /** Shared by a region's three channels. */
  colour: string;
  /** A difference scales with the unit but does not shift. An auxiliary value has a unit of its own. */
  kind: "absolute" | "difference" | "auxiliary";
  /** Present for that kind. */
  auxiliary?: Auxiliary;
  /** A spot has only a mean. */
  statistic?: Statistic;
  /** The id of the region that it is read from. */
  region?: string;
}

const frameColours: Record<Statistic, string> = { ...extremeColours, mean: regionColours.Grey };
const differenceColours = Object.values(regionColours).reverse().slice(1);
const auxiliaryColours = [...differenceColours.slice(3), ...differenceColours.slice(0, 3)];

export const frameChannelId = (statistic: Statistic): string => `frame.${statistic}`;
export const regionChannelId = (region: string, statistic: Statistic): string => `region.${region}.${statistic}`;
export const differenceChannelId = (difference: string): string => `difference.${difference}`;

export function regionName({ name, shape }: Region): string {
  return name.trim() || shapeNames[shape.kind];
}

/** Says in a few letters that a region is not read with the image's parameters. Empty where it is. */
export function ownParametersMark({ emissivity, reflectedK }: Region): string {
  const marks = [
    emissivity !== undefined && `ε ${emissivity.toFixed(3).replace(/0$/, "")}`,
    reflectedK !== undefined && "own refl.",
  ];
  return marks.filter(Boolean).join(", ");
}

export interface ChannelOwners {
  regions: Region[];
  differences: Difference[];
  /** Left out by what works on pixels alone. */
  auxiliaries?: Auxiliary[];
}

/** The frame's, each region's, the differences, then the auxiliary values. Makes a new array at each call. */
export function channelsOf({ regions, differences, auxiliaries = [] }: ChannelOwners): Channel[] {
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
    ...auxiliaries.map(
      (auxiliary, index): Channel => ({
        id: auxiliary.id,
        label: auxiliary.label,
        colour: auxiliaryColours[index % auxiliaryColours.length]!,
        kind: "auxiliary",
        auxiliary,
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

/** In `readings.unit`, or an auxiliary's own. Null where there is no such channel, or it has no value in this frame. */
export function channelValue(id: string, readings: Readings): number | null {
  const [scope, key = "", last] = id.split(".");
  const figures = scope === "frame" ? readings.frame : scope === "region" ? readings.regions[key] : undefined;
  const statistic = scope === "frame" ? key : last;
  let value: unknown;
  if (scope === "difference") value = readings.differences[key];
  else if (figures && hasAnyValue(figures) && isStatistic(statistic)) value = figures[statistic];
  else value = readings.auxiliaries?.[id];
  return typeof value === "number" ? value : null;
}

function isStatistic(word: string | undefined): word is Statistic {
  return statistics.includes(word as Statistic);
}
