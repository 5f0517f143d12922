import { type Alarm, isRate } from "../../core/alarms/alarm";
import type { Axis, Figure, Guide, Series } from "../../core/plots/figure";
import type { TrendLine } from "../../core/trend/plotted-trend";
import { trendPoints } from "../../core/trend/trend-points";
import { type Trends, xOfTime } from "./read-trends";

/** A region's extremes share its colour, and stand back behind its mean. */
export function isFaint({ channel }: TrendLine, all: TrendLine[]): boolean {
  const isMeanOfRegion = (other: TrendLine): boolean =>
    other.channel.region === channel.region && other.channel.statistic === "mean";
  return channel.region !== undefined && channel.statistic !== "mean" && all.some(isMeanOfRegion);
}

/** Each quantity gets an axis, and each alarm on a plotted channel a line at its threshold. */
export function trendFigure(
  { request: { clock }, trends, span }: Trends,
  alarmsOf: (source: string) => Alarm[],
): Figure {
  const y: Axis[] = [];
  const series: Series[] = [];
  const guides: Guide[] = [];
  for (const { source, originMs, buckets, lines } of trends) {
    const levels = alarmsOf(source).filter((alarm) => alarm.enabled && !isRate(alarm));
    for (const line of lines) {
      const { channel, name, colour, quantity, format } = line;
      const known = y.findIndex(({ label, unit }) => label === quantity && unit === format.symbol);
      const axis = known >= 0 ? known : y.push({ label: quantity, unit: format.symbol, decimals: format.decimals }) - 1;
      const points = trendPoints(buckets, channel.id, xOfTime(clock, originMs), format.toUser);
      series.push({ name, colour, axis, style: isFaint(line, lines) ? "faint" : "line", ...points });
      for (const { threshold } of levels.filter((alarm) => alarm.channel === channel.id)) {
        guides.push({ on: axis, at: format.toUser(threshold), colour });
      }
    }
  }
  const x: Axis =
    clock === "elapsed"
      ? { label: "Elapsed time", unit: "s", decimals: 3, span }
      : { label: "Time", unit: "", scale: "time", span };
  return { title: "Trend", x, y, series, guides };
}
