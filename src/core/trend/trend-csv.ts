import { type CsvCell, csvRow } from "../csv-row";
import { localTime } from "../local-time";
import { withUnit } from "../measure/channel-format";
import type { PlottedTrend } from "./plotted-trend";
import type { SetupNote } from "./setup-history";

/**
 * A row for each frame, in order of time. Where frames had to be joined, a row stands for several, and each channel has
 * a column for its lowest and one for its highest value. A row has the values of one source only.
 * `notes` are by source and in order of time. Each goes into the first row that is not earlier.
 */
export function trendCsv(trends: PlottedTrend[], notes: Record<string, SetupNote[]>): string {
  const joined = trends.some(({ buckets }) => buckets.frames.some((count) => count > 1));
  const parts = joined ? [", lowest", ", highest"] : [""];
  const titles = trends.flatMap(({ lines }) =>
    lines.flatMap(({ name, format }) => parts.map((part) => withUnit(name + part, format.symbol))),
  );
  const rows = trends.flatMap((trend) => {
    const waiting = [...(notes[trend.source] ?? [])];
    return Array.from(trend.buckets.startMs, (timeMs, at) => {
      const { index, frames, extremes, endMs } = trend.buckets;
      const due = waiting.splice(0, waiting.findLastIndex((note) => note.timeMs <= endMs[at]!) + 1);
      const noted = due.flatMap(({ text }) => text || []).join(" | ");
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
        line: csvRow([localTime(timeMs), elapsed, index[at]!, ...(joined ? [frames[at]!] : []), ...cells, noted]),
      };
    });
  });
  rows.sort((one, other) => one.timeMs - other.timeMs);
  const heading = csvRow(["Time", "Elapsed (s)", "Frame", ...(joined ? ["Frames"] : []), ...titles, "Notes"]);
  return heading + rows.map(({ line }) => line).join("");
}
