import type { ReactElement } from "react";
import { formatDuration } from "../../../core/recording/format-amounts";
import { fixed } from "../../../core/value-format";
import type { SourceHistory } from "../report";
import { PaperTable, swatched } from "./paper-table";

/** The trend with its extremes, and the notes and gaps of a recording. */
export function TrendPart({ history, plot }: { history: SourceHistory; plot: string | undefined }): ReactElement {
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
        <section>
          <figure>
            <h3>Readings over time</h3>
            <img src={plot} alt="Trend" />
            <figcaption className="soft">An upright line marks an image, and a dashed one an alarm's limit.</figcaption>
          </figure>
          <PaperTable headings={["Over the whole trend", "Highest", "Lowest"]} textColumns={1} rows={extremes} />
        </section>
      )}
      {marks.length > 0 && (
        <section>
          <h3>Noted during the recording</h3>
          <PaperTable headings={["Note", "Time", "Frame"]} textColumns={1} rows={marks} />
        </section>
      )}
    </>
  );
}
