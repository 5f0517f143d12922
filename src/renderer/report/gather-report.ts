import type { CallContext } from "../../api/calls";
import { steadyTimeMs } from "../../core/frame";
import type { Figure } from "../../core/plots/figure";
import { valueFormat } from "../../core/value-format";
import { figureUrl } from "../plots/figure-png";
import { histogramFigure } from "../plots/histogram-figure";
import { profileFigure } from "../plots/profile-figure";
import { usePreferences } from "../preferences/store";
import { sourceState } from "../sources/store";
import { xOfTime } from "../trend/read-trends";
import { trendFigure } from "../trend/trend-figure";
import { pixelMmOf } from "./document/parameter-facts";
import { readHistory } from "./read-history";
import { bySource, type Report, type ReportImage, type SourceHistory } from "./report";
import { useDraft } from "./store";

const PLOT_SIZE = { width: 960, height: 360 };
const CLOSED = "It was closed before its trend and its alarms could be read.";

/** Brings the images together by source, with each source's past up to now and the plots that are wanted. */
export async function gatherReport(images: ReportImage[], context: CallContext): Promise<Report> {
  const { images: _added, histories, ...text } = useDraft.getState();
  const { unit } = usePreferences.getState();
  const plot = async (wanted: boolean, figure: Figure | undefined): Promise<string | undefined> =>
    wanted && figure ? figureUrl(figure, "svg", PLOT_SIZE) : undefined;

  const sources: Report["sources"] = [];
  let number = 0;
  for (const own of bySource(images)) {
    const { state, workspace } = own.at(-1)!;
    const source = state.id;
    const kept = histories[source] ?? { workspace, episodes: [], blind: [], marks: [], problem: CLOSED };
    const history = sourceState(source) ? await readHistory(source, context) : kept;
    const plotted: Report["sources"][number]["images"] = [];
    for (const image of own) {
      const { event } = image;
      const format = valueFormat(event.readings.unit, unit);
      const profile = profileFigure(event, image.workspace.regions, format, pixelMmOf(image));
      plotted.push({
        ...image,
        number: ++number,
        profilePlot: await plot(text.parts.profile, profile?.figure),
        histogramPlot: await plot(text.parts.histogram, histogramFigure(event, undefined, format)?.figure),
      });
    }
    const trendPlot = await plot(text.parts.trend, markedTrend(history, own));
    sources.push({ state: sourceState(source) ?? state, history, trendPlot, images: plotted });
  }
  return { ...text, madeMs: Date.now(), unit, sources };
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
