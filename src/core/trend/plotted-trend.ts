import type { ChannelFormat } from "../measure/channel-format";
import type { Channel } from "../measure/channels";
import type { Buckets } from "./buckets";

/** One source's part of a trend plot. */
export interface PlottedTrend {
  source: string;
  /** From which its elapsed time counts. See `commonOrigins`. */
  originMs: number;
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
