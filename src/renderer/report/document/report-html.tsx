import type { ReactElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import type { SourceState } from "../../../api/source-state";
import { SIMULATED_TEXT } from "../../../core/measure/measuring-setup";
import type { Size } from "../../../core/measure/region";
import { formatDuration } from "../../../core/recording/format-amounts";
import { dateAndTime } from "../image-origin";
import { type Report, UNTITLED } from "../report";
import { AlarmsPart } from "./alarms-part";
import { AnalysisPart } from "./analysis-part";
import type { Fact } from "./facts";
import { Facts } from "./facts";
import { ImagePart } from "./image-part";
import paperStyle from "./paper.css?raw";
import { TrendPart } from "./trend-part";

/** Which camera made the data, as far as the source tells. */
function sourceFacts({ info, frameCount, playback, counters }: SourceState, { width, height }: Size): Fact[] {
  const lost = counters.dropped + counters.damaged;
  const length = playback && `${frameCount} frames in ${formatDuration(playback.endMs - playback.startMs, 1)}`;
  const facts: Fact[] = [
    ["Camera", info.model ?? "Not stated"],
    ["Serial number", info.serialNumber],
    ["Data", info.simulated && SIMULATED_TEXT],
    ["Image", `${width} × ${height} pixels`],
    ["Length", frameCount !== 1 && length],
    ["Frames lost", lost > 0 && String(lost)],
  ];
  const taken = new Set(facts.filter(([, value]) => value).map(([label]) => label));
  return [...facts, ...Object.entries(info.details).filter(([label]) => !taken.has(label))];
}

/** Whoever opens the file runs no script and fetches nothing, whatever is in it. */
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

/** React writes it, so that every name and note is escaped. */
export function reportHtml(report: Report): string {
  return `<!doctype html>${renderToStaticMarkup(<Paper report={report} />)}`;
}

function Paper({ report }: { report: Report }): ReactElement {
  const { author, notes, madeMs, unit, parts, captions, sources, analyses } = report;
  const title = report.title.trim() || UNTITLED;
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta httpEquiv="content-security-policy" content={POLICY} />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="generator" content="Graybody" />
        <title>{title}</title>
        <style>{paperStyle}</style>
      </head>
      <body>
        <header>
          <h1>{title}</h1>
          <p className="soft">{[author.trim(), dateAndTime(madeMs)].filter(Boolean).join(" · ")}</p>
        </header>
        <main>
          {notes.trim() && <p className="notes">{notes.trim()}</p>}
          {sources.map(({ state, history, trendPlot, images }) => (
            <section key={images[0]!.key} className="source">
              <h2>{state.info.name}</h2>
              <Facts facts={sourceFacts(state, images[0]!.event.frame)} />
              {[...state.warnings, history.problem].map(
                (warning) =>
                  warning && (
                    <p key={warning} className="warning">
                      {warning}
                    </p>
                  ),
              )}
              {images.map((image) => (
                <ImagePart key={image.key} image={image} caption={captions[image.key]?.trim()} unit={unit} />
              ))}
              <TrendPart history={history} plot={trendPlot} images={images} unit={unit} />
              {parts.alarms && <AlarmsPart history={history} unit={unit} />}
            </section>
          ))}
          {analyses.map((analysis) => (
            <AnalysisPart key={analysis.key} analysis={analysis} caption={captions[analysis.key]?.trim()} unit={unit} />
          ))}
        </main>
      </body>
    </html>
  );
}
