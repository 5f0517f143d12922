import type { TrendSeries } from "../../api/commands/trend";
import { channelFormat } from "../../core/measure/channel-format";
import type { Channel } from "../../core/measure/channels";
import { regionColours } from "../../core/measure/region-colours";
import type { Span } from "../../core/plots/figure";
import { quantityName } from "../../core/plots/quantity-name";
import type { PlottedTrend } from "../../core/trend/plotted-trend";
import type { TemperatureUnit } from "../../core/units";
import { valueFormat } from "../../core/value-format";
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

/** The x axis is in milliseconds since 1970, or in seconds from each source's first frame. */
export function xOfTime(clock: TrendRequest["clock"], firstMs: number): (timeMs: number) => number {
  return clock === "elapsed" ? (timeMs) => (timeMs - firstMs) / 1000 : (timeMs) => timeMs;
}

export async function readTrends(request: TrendRequest, bins: number): Promise<Trends> {
  const { sources, clock, spanS, zoom, unit } = request;
  const read = async ({ id: source, channels }: TrendRequest["sources"][number]): Promise<TrendSeries> => {
    const query = { source, channels: channels.map(({ id }) => id), bins };
    if (!zoom) return engine.call("trend.read", { ...query, lastMs: spanS === null ? undefined : spanS * 1000 });
    if (clock === "timeOfDay") return engine.call("trend.read", { ...query, fromMs: zoom[0], toMs: zoom[1] });
    const { extent } = await engine.call("trend.read", { source, channels: [], lastMs: 1, bins: 1 });
    const [fromMs, toMs] = zoom.map((seconds) => (extent?.firstMs ?? 0) + seconds * 1000);
    return engine.call("trend.read", { ...query, fromMs, toMs });
  };
  // A source may close or crash while it is asked, which the window shows elsewhere.
  const answers = await Promise.all(sources.map((source) => read(source).catch(() => undefined)));

  const taken = new Set<string>();
  const ends: number[] = [];
  const trends = sources.flatMap(({ id, name, channels }, place): PlottedTrend[] => {
    const answer = answers[place];
    if (!answer?.extent) return [];
    const { firstMs, lastMs } = answer.extent;
    ends.push(...[firstMs, lastMs].map(xOfTime(clock, firstMs)));
    const colours = ownColours(channels, taken);
    const lines = channels.map((channel) => ({
      channel,
      name: sources.length > 1 ? `${name}: ${channel.label}` : channel.label,
      colour: colours.get(channel.colour)!,
      quantity: quantityName(answer.unit, channel.kind),
      format: channelFormat(valueFormat(answer.unit, unit), channel.kind),
    }));
    return [{ source: id, firstMs, buckets: answer.buckets, lines }];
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
