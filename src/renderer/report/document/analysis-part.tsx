import { Children, type ReactElement } from "react";
import { analysisOf } from "../../../core/analysis/analyses";
import { defectKinds } from "../../../core/analysis/noise/find-defects";
import { type ResultTable, rowTexts } from "../../../core/analysis/result-table";
import type { Frame } from "../../../core/frame";
import { SIMULATED_TEXT, setupFacts } from "../../../core/measure/measuring-setup";
import { takeReadings } from "../../../core/measure/readings";
import type { TemperatureUnit } from "../../../core/units";
import { valueFormat } from "../../../core/value-format";
import { emptyWorkspace, type Workspace } from "../../../core/workspace";
import { dateAndTime } from "../image-origin";
import type { Report } from "../report";
import { type Fact, Facts } from "./facts";
import { PaperTable } from "./paper-table";
import { Picture } from "./picture";

interface AnalysisPartProps {
  analysis: Report["analyses"][number];
  caption: string | undefined;
  unit: TemperatureUnit;
}

const withoutMarkers: Workspace = { ...emptyWorkspace, view: { ...emptyWorkspace.view, showExtremes: false } };
const DEFECT_LEGEND = defectKinds.map((kind, place) => `${place + 1} ${kind}`).join(", ");

export function AnalysisPart({ analysis: { result, frames, plot }, caption, unit }: AnalysisPartProps): ReactElement {
  const { kind, source, startMs, undated, seconds, originS, setup, images, incomplete, warnings } = result;
  const entry = analysisOf(kind);
  const facts: Fact[] = [
    ["Camera", source.model ?? "Not stated"],
    ["Serial number", source.serialNumber],
    ["Data", source.simulated && SIMULATED_TEXT],
    ["Start", !undated && dateAndTime(startMs)],
    ["Analysed", `${result.frames} frames over ${seconds.toFixed(1)} s`],
    ["In point", originS > 0 && `${originS.toFixed(1)} s`],
    ...setupFacts(setup, unit),
  ];
  const pictures = images.map(({ id, label }, place) => (
    <ResultPicture
      key={id}
      frame={frames[place]!}
      label={id === "defects" ? `${label}: ${DEFECT_LEGEND}` : label}
      unit={unit}
    />
  ));
  return (
    <section className="source">
      <h2>
        {entry.label}: {source.name}
      </h2>
      {caption && <p className="notes">{caption}</p>}
      <Facts facts={facts} />
      {[...new Set([incomplete, ...warnings])].map(
        (warning) =>
          warning && (
            <p key={warning} className="warning">
              {warning}
            </p>
          ),
      )}
      {plot && <img src={plot} alt="Readings and fits" />}
      <div className="two-across">{Children.toArray(entry.tables(result, unit).map(resultTable))}</div>
      <div className="two-across">{pictures}</div>
    </section>
  );
}

function resultTable({ title, columns, rows, note }: ResultTable): ReactElement {
  const isJudged = rows.some(({ passed }) => passed !== undefined);
  const headings = [title, ...(columns?.slice(1) ?? ["Value"]), ...(isJudged ? ["Verdict"] : [])];
  return (
    <div className={isJudged ? "together wide" : "together"}>
      {rows.length > 0 && <PaperTable headings={headings} textColumns={1} rows={rows.map(rowTexts)} />}
      {note && <p className="soft">{note}</p>}
    </div>
  );
}

function ResultPicture({ frame, label, unit }: { frame: Frame; label: string; unit: TemperatureUnit }): ReactElement {
  const readings = takeReadings(frame, withoutMarkers);
  return (
    <figure>
      <Picture
        {...{ frame, readings }}
        workspace={withoutMarkers}
        format={valueFormat(readings.unit, unit)}
        across={2}
      />
      <figcaption className="soft">{label}</figcaption>
    </figure>
  );
}
