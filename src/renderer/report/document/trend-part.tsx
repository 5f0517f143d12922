import type { ReactElement } from "react";
import {
  describeSetupChanges,
  type MeasuringSetup,
  measuringSetup,
  setupFacts,
} from "../../../core/measure/measuring-setup";
import { formatDuration } from "../../../core/recording/format-amounts";
import type { PlottedTrend } from "../../../core/trend/plotted-trend";
import { setupsSince, type TrendSetups } from "../../../core/trend/setup-history";
import type { TemperatureUnit } from "../../../core/units";
import { fixed } from "../../../core/value-format";
import { dateAndTime } from "../image-origin";
import type { Report, SourceHistory } from "../report";
import { Facts } from "./facts";
import { PaperTable, swatched } from "./paper-table";

type NumberedImage = Report["sources"][number]["images"][number];

interface TrendPartProps {
  history: SourceHistory;
  plot: string | undefined;
  images: NumberedImage[];
  unit: TemperatureUnit;
}

/** The trend with its extremes, and the notes and gaps of a recording. */
export function TrendPart({ history, plot, images, unit }: TrendPartProps): ReactElement {
  const [trend] = history.trends?.trends ?? [];
  const extremes = (trend?.lines ?? []).map(({ channel, name, colour, format }) => {
    const values = trend!.buckets.extremes[channel.id]!.filter(Number.isFinite).sort();
    const text = (value: number | undefined): string =>
      value === undefined ? "–" : `${fixed(format.toUser(value), format.decimals)} ${format.symbol}`;
    return [swatched(name, colour), text(values.at(-1)), text(values[0])];
  });
  const marks = history.marks
    .filter(({ kind }) => kind === "note" || kind === "gap")
    .map(({ kind, text, timeMs, clockShiftMs = 0, index }) => [
      kind === "gap" ? `Gap: ${text}` : text,
      formatDuration(timeMs - clockShiftMs - (trend?.originMs ?? timeMs - clockShiftMs), 1),
      index,
    ]);
  return (
    <>
      {plot && (
        <section className="together">
          <figure>
            <h3>Readings over time</h3>
            <img src={plot} alt="Trend" />
            <figcaption className="soft">An upright line marks an image, and a dashed one an alarm's limit.</figcaption>
          </figure>
          <PaperTable headings={["Over the whole trend", "Highest", "Lowest"]} textColumns={1} rows={extremes} />
          {history.setups && <TrendSetup trend={trend!} setups={history.setups} images={images} unit={unit} />}
        </section>
      )}
      {marks.length > 0 && (
        <section className="together">
          <h3>Noted during the recording</h3>
          <PaperTable headings={["Note", "Time", "Frame"]} textColumns={1} rows={marks} />
        </section>
      )}
    </>
  );
}

interface TrendSetupProps extends Pick<TrendPartProps, "images" | "unit"> {
  trend: PlottedTrend;
  setups: TrendSetups;
}

/** How the trend was measured, which need not be how the images were. */
function TrendSetup({ trend, setups, images, unit }: TrendSetupProps): ReactElement | null {
  const channelIds = trend.lines.map(({ channel }) => channel.id);
  const { first, changes } = setupsSince(setups, trend.extent.firstMs, channelIds, unit);
  if (!first) return null;
  // Where it changed on the way, the times of the changes tell which images they concern.
  const unlike = changes.length > 0 ? [] : images.map((image) => ({ image, texts: changesSince(image, first, unit) }));
  return (
    <>
      {unlike.map(
        ({ image: { number }, texts }) =>
          texts.length > 0 && (
            <p key={number} className="warning">
              The trend was not measured as image {number} was, so their readings differ. {texts.join(". ")}.
            </p>
          ),
      )}
      <p className="soft">{changes.length > 0 ? "The trend began with:" : "The trend was measured with:"}</p>
      <Facts facts={setupFacts(first, unit)} />
      {changes.length > 0 && (
        <>
          <p className="warning">This changed on the way, so a step at one of these times need not be the scene's.</p>
          <PaperTable
            headings={["Change", "Time"]}
            textColumns={1}
            rows={changes.map(({ timeMs, text }) => [text.replaceAll(" | ", ". "), dateAndTime(timeMs)])}
          />
        </>
      )}
    </>
  );
}

/** Only of the regions that both have. An image does not know its host calibration, nor parameters once it is derived. */
function changesSince({ event, workspace }: NumberedImage, trend: MeasuringSetup, unit: TemperatureUnit): string[] {
  const own = measuringSetup(event.frame.calibration, workspace, trend.calibrationRevision);
  const regions = trend.regions.map((region) => ({
    ...(own.regions.find(({ id }) => id === region.id) ?? region),
    name: region.name,
  }));
  const parameters = own.parameters ?? trend.parameters;
  return describeSetupChanges({ ...own, parameters, regions, differences: trend.differences }, trend, unit);
}
