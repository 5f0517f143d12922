import { type CsvCell, csvRow } from "../csv-row";
import { withUnit } from "../measure/channel-format";
import { SIMULATED_TEXT, setupFacts } from "../measure/measuring-setup";
import type { TemperatureUnit } from "../units";
import { analysisOf } from "./analyses";
import { type AnalysisResult, originOf } from "./analysis-result";
import { rounded } from "./json-figures";
import { type ResultTable, verdictText } from "./result-table";

/** A result's tables, one under another, and where it came from. */
export function resultCsv(result: AnalysisResult, unit: TemperatureUnit): string {
  const { kind, source, startMs, undated, frames, setup, incomplete, warnings } = result;
  const entry = analysisOf(kind);
  const { serialNumber, firmware } = originOf(result);
  const tables = [...entry.tables(result, unit), ...(entry.lists?.(result) ?? [])];
  return [
    ["Source", source.name],
    ["Serial number", serialNumber ?? ""],
    ["Start", undated ? "" : new Date(startMs).toISOString()],
    ["Frames", frames],
    ["Firmware", firmware ?? ""],
    ...(source.simulated ? [["Data", SIMULATED_TEXT]] : []),
    ...setupFacts(setup, unit),
    ...[...new Set([...(incomplete ? [incomplete] : []), ...warnings])].map((warning) => ["Warning", warning]),
    ...tables.flatMap((table) => [[], ...tableRows(table)]),
  ]
    .map(csvRow)
    .join("");
}

/** Every figure is a bare number. Its unit is in its column's heading where the column has one, or else in its row's. */
function tableRows({ title, columns = [], rows, note }: ResultTable): CsvCell[][] {
  const hasPlaces = rows.some(({ place }) => place);
  const isJudged = rows.some(({ passed }) => passed !== undefined);
  const unitsInColumns = columns.length > 0 && !isJudged;
  const headings = columns.slice(1).flatMap((name, column) => {
    const { unit = "", relation } = rows[0]?.figures[column] ?? {};
    return [...(relation ? ["Relation"] : []), unitsInColumns ? withUnit(name, unit) : name];
  });
  const body = rows.flatMap(({ label, place, figures, passed }): CsvCell[][] => {
    const { unit = "", uncertainty } = figures[0] ?? {};
    const cells = [
      unitsInColumns ? label : withUnit(label, unit),
      ...(hasPlaces ? [place?.x ?? "", place?.y ?? ""] : []),
      ...figures.flatMap(({ value, relation }) => [
        ...(relation ? [relation] : []),
        value === null ? "" : rounded(value),
      ]),
      ...(passed === undefined ? [] : [verdictText(passed)]),
    ];
    return uncertainty === undefined
      ? [cells]
      : [cells, [withUnit(`${label} uncertainty`, unit), rounded(uncertainty)]];
  });
  const heading = [title, ...(hasPlaces ? ["x", "y"] : []), ...headings, ...(isJudged ? ["Verdict"] : [])];
  return [heading, ...body, ...(note ? [[note]] : [])];
}
