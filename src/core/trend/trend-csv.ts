import { type CsvCell, csvRow } from "../csv-row";
import { localTime } from "../local-time";
import { withUnit } from "../measure/channel-format";
import type { PlottedTrend } from "./plotted-trend";

/**
 * A row for each frame, in order of time. Where frames had to be joined, a row stands for several, and each channel has
 * a column for its lowest and one for its highest value. A row has the values of one source only.
 */
export function trendCsv(trends: PlottedTrend[]): string {
  const joined = trends.some(({ buckets }) => buckets.frames.some((count) => count > 1));
  const parts = joined ? [", lowest", ", highest"] : [""];
  const titles = trends.flatMap(({ lines }) =>
    lines.flatMap(({ name, format }) => parts.map((part) => withUnit(name + part, format.symbol))),
  );
  const rows = trends.flatMap((trend) =>
    Array.from(trend.buckets.startMs, (timeMs, at) => {
      const { index, frames, extremes } = trend.buckets;
      const cells = trends.flatMap((each) =>
        each.lines.flatMap(({ channel, format }): CsvCell[] => {
          if (each !== trend) return parts.map(() => "");
          const pair = extremes[channel.id]!.slice(2 * at, 2 * at + parts.length).sort();
          return Array.from(pair, (value) => ({ value: format.toUser(value), decimals: format.decimals + 1 }));
        }),
      );
      const elapsed = { value: (timeMs - trend.originMs) / 1000, decimals: 3 };
      return {
        timeMs,
        line: csvRow([localTime(timeMs), elapsed, index[at]!, ...(joined ? [frames[at]!] : []), ...cells]),
      };
    }),
  );
  rows.sort((one, other) => one.timeMs - other.timeMs);
  const heading = csvRow(["Time", "Elapsed (s)", "Frame", ...(joined ? ["Frames"] : []), ...titles]);
  return heading + rows.map(({ line }) => line).join("");
}
