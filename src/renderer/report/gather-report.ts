import type { CallContext } from "../../api/calls";
import { steadyTimeMs } from "../../core/frame";
import type { Figure } from "../../core/plots/figure";
import { trendInUnit } from "../../core/trend/plotted-trend";
import type { TemperatureUnit } from "../../core/units";
import { valueFormat } from "../../core/value-format";
import { formOf } from "../analysis/analysis-forms";
import { figureUrl } from "../plots/figure-png";
import { histogramFigure } from "../plots/histogram-figure";
import { profileFigure } from "../plots/profile-figure";
import { usePreferences } from "../preferences/store";
import { xOfTime } from "../trend/read-trends";
import { trendFigure } from "../trend/trend-figure";
import { pixelMmOf } from "./document/parameter-facts";
import { readHistory } from "./read-history";
import { bySource, type Report, type ReportImage, type ReportItem, type SourceHistory } from "./report";
import { keepHistory, openSourceOf, useDraft } from "./store";

const PLOT_SIZE = { width: 960, height: 360 };
/** Low enough to share a page with the picture and its table. */
const IMAGE_PLOT_HEIGHT = 270;
const CLOSED = "It was closed before its trend and its alarms could be read.";

/** Brings the images together by source, with each source's past up to now and the plots that are wanted. */
export async function gatherReport(items: ReportItem[], context: CallContext): Promise<Report> {
  const { text } = useDraft.getState();
  const { unit } = usePreferences.getState();
  const plot = async (figure: Figure | false | undefined, size = PLOT_SIZE): Promise<string | undefined> =>
    figure ? figureUrl(figure, "svg", size) : undefined;

  const sources: Report["sources"] = [];
  let number = 0;
  for (const own of bySource(items)) {
    const history = await historyOf(own, unit, context);
    const plotted: Report["sources"][number]["images"] = [];
    for (const image of own) {
      const { event, workspace } = image;
      const format = valueFormat(event.readings.unit, unit);
      const profile = text.parts.profile && profileFigure(event, workspace.regions, format, pixelMmOf(image))?.figure;
      const histogram = text.parts.histogram && histogramFigure(event, undefined, format)?.figure;
      const size = { width: PLOT_SIZE.width / (profile && histogram ? 2 : 1), height: IMAGE_PLOT_HEIGHT };
      number++;
      plotted.push({
        ...image,
        number,
        profilePlot: await plot(profile && { ...profile, title: `Line profile of image ${number}` }, size),
        histogramPlot: await plot(histogram && { ...histogram, title: `Histogram of image ${number}` }, size),
      });
    }
    const trendPlot = await plot(text.parts.trend && markedTrend(history, own));
    sources.push({ state: openSourceOf(own[0]!) ?? own.at(-1)!.state, history, trendPlot, images: plotted });
  }
  const analyses: Report["analyses"] = [];
  for (const item of items.filter((each) => each.kind === "analysis")) {
    analyses.push({ ...item, plot: await plot(formOf(item.result.kind).figure?.(item.result, unit)) });
  }
  return { ...text, madeMs: Date.now(), unit, sources, analyses };
}

/** Of the source of these images: up to now while it is open, and otherwise as it was last read. */
async function historyOf(images: ReportImage[], unit: TemperatureUnit, context: CallContext): Promise<SourceHistory> {
  const last = images.at(-1)!;
  if (openSourceOf(last)) {
    const history = await readHistory(last.state.id, context);
    keepHistory(last.key, history);
    return history;
  }
  const kept = images.findLast(({ history }) => history)?.history;
  if (!kept) return { workspace: last.workspace, episodes: [], blind: [], marks: [], problem: CLOSED };
  const { trends } = kept;
  return { ...kept, trends: trends && { ...trends, trends: trends.trends.map((trend) => trendInUnit(trend, unit)) } };
}

/** With a line at the time of each image. */
function markedTrend({ trends, workspace }: SourceHistory, images: ReportImage[]): Figure | undefined {
  const [trend] = trends?.trends ?? [];
  if (!trends || !trend?.lines.length) return undefined;
  const figure = trendFigure(trends, () => workspace.alarms);
  const xOf = xOfTime(trends.request.clock, trend.originMs);
  const times = images.map(({ event }) => ({
    on: "x" as const,
    at: xOf(event.index === undefined ? event.frame.timeMs : steadyTimeMs(event.frame)),
  }));
  return { ...figure, title: "", guides: [...figure.guides!, ...times] };
}
