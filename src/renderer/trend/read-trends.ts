import type { CheckedInput } from "../../api/commands/commands";
import type { TrendSeries } from "../../api/commands/trend";
import { formatOfChannel } from "../../core/measure/channel-format";
import type { Channel } from "../../core/measure/channels";
import { regionColours } from "../../core/measure/region-colours";
import type { Span } from "../../core/plots/figure";
import { quantityName } from "../../core/plots/quantity-name";
import { commonOrigins } from "../../core/trend/common-origins";
import type { PlottedTrend } from "../../core/trend/plotted-trend";
import type { TemperatureUnit } from "../../core/units";
import { engine } from "../engine/engine";

/** What the trend plot is to show. */
export interface TrendRequest {
  sources: { id: string; name: string; channels: Channel[] }[];
  clock: "timeOfDay" | "elapsed";
  /** How far to look back from the newest frame. Null shows all. */
  spanS: number | null;
  /** In the units of the x axis. It overrides `spanS`. */
  zoom?: Span;
  unit: TemperatureUnit;
}

export interface Trends {
  request: TrendRequest;
  trends: PlottedTrend[];
  /** In the units of the x axis. Absent while there is nothing to show. */
  span?: Span;
}

/** The x axis is in milliseconds since 1970, or in seconds from each source's origin. */
export function xOfTime(clock: TrendRequest["clock"], originMs: number): (timeMs: number) => number {
  return clock === "elapsed" ? (timeMs) => (timeMs - originMs) / 1000 : (timeMs) => timeMs;
}

export async function readTrends(request: TrendRequest, bins: number): Promise<Trends> {
  const { sources, clock, spanS, zoom, unit } = request;
  // A source may close or crash while it is asked, which the window shows elsewhere.
  const read = (source: string, query: Omit<CheckedInput<"trend.read">, "source">): Promise<TrendSeries | undefined> =>
    engine.call("trend.read", { source, ...query }).catch(() => undefined);
  const probes = await Promise.all(sources.map(({ id }) => read(id, { channels: [], lastMs: 1, bins: 1 })));
  const origins = commonOrigins(probes.map((probe) => probe?.extent));
  const answers = await Promise.all(
    sources.map(({ id, channels }, place) => {
      const originMs = origins[place];
      if (originMs === undefined) return undefined;
      const [fromMs, toMs] = zoom?.map((x) => (clock === "elapsed" ? originMs + x * 1000 : x)) ?? [];
      const lastMs = zoom || spanS === null ? undefined : spanS * 1000;
      return read(id, { channels: channels.map((channel) => channel.id), fromMs, toMs, lastMs, bins });
    }),
  );

  const taken = new Set<string>();
  const ends: number[] = [];
  const trends = sources.flatMap(({ id, name, channels }, place): PlottedTrend[] => {
    const answer = answers[place];
    if (!answer?.extent) return [];
    const { firstMs, lastMs } = answer.extent;
    const originMs = origins[place]!;
    ends.push(...[firstMs, lastMs].map(xOfTime(clock, originMs)));
    const colours = ownColours(channels, taken);
    const lines = channels.map((channel) => ({
      channel,
      name: sources.length > 1 ? `${name}: ${channel.label}` : channel.label,
      colour: colours.get(channel.colour)!,
      quantity: quantityName(answer.unit, channel),
      format: formatOfChannel(channel, answer.unit, unit),
    }));
    return [{ source: id, originMs, extent: answer.extent, valueUnit: answer.unit, buckets: answer.buckets, lines }];
  });
  const [first, last] = [Math.min(...ends), Math.max(...ends)];
  const from = spanS === null ? first : Math.max(first, last - spanS * (clock === "elapsed" ? 1 : 1000));
  return { request, trends, span: zoom ?? (last > from ? [from, last] : undefined) };
}

/** Replaces the colours that an earlier source has taken, as long as there are others. */
function ownColours(channels: Channel[], taken: Set<string>): Map<string, string> {
  const wanted = new Set(channels.map(({ colour }) => colour));
  const spare = Object.values<string>(regionColours).filter((colour) => !taken.has(colour) && !wanted.has(colour));
  const own = new Map([...wanted].map((colour) => [colour, (taken.has(colour) && spare.shift()) || colour]));
  for (const colour of own.values()) taken.add(colour);
  return own;
}
