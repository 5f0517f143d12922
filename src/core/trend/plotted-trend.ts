import { type ChannelFormat, formatOfChannel } from "../measure/channel-format";
import type { Channel } from "../measure/channels";
import type { TemperatureUnit } from "../units";
import type { ValueUnit } from "../value-unit";
import type { Buckets } from "./buckets";
import type { Extent } from "./common-origins";

/** One source's part of a trend plot. */
export interface PlottedTrend {
  source: string;
  /** From which its elapsed time counts. See `commonOrigins`. */
  originMs: number;
  /** Of the whole trend, of which the buckets may be a part. */
  extent: Extent;
  valueUnit: ValueUnit;
  buckets: Buckets;
  lines: TrendLine[];
}

export interface TrendLine {
  channel: Channel;
  /** With the source's, where there are several. */
  name: string;
  colour: string;
  quantity: string;
  format: ChannelFormat;
}

/** The same values, to be read in another unit. */
export function trendInUnit(trend: PlottedTrend, unit: TemperatureUnit): PlottedTrend {
  const lines = trend.lines.map((line) => ({ ...line, format: formatOfChannel(line.channel, trend.valueUnit, unit) }));
  return { ...trend, lines };
}
