import { type CsvCell, csvRow } from "../csv-row";
import type { TemperatureUnit } from "../units";
import type { AnalysisResult } from "./analysis-result";
import { verdictText } from "./result-table";
import { resultTables } from "./result-tables";

/** A result's tables, one under another, and where it came from. */
export function resultCsv(result: AnalysisResult, unit: TemperatureUnit): string {
  const { source, startMs, frames, warnings, figures } = result;
  const tables = resultTables(result, unit).flatMap(({ title, columns, rows, note }): CsvCell[][] => [
    [],
    [title, ...(columns?.slice(1) ?? [])],
    ...rows.map(({ cells, passed }) => (passed === undefined ? cells : [...cells, verdictText(passed)])),
    ...(note ? [[note]] : []),
  ]);
  const pixels = ("defects" in figures && figures.defects?.pixels) || [];
  return [
    ["Source", source.name],
    ["Serial number", source.serialNumber ?? ""],
    ["Start", new Date(startMs).toISOString()],
    ["Frames", frames],
    ...warnings.map((warning) => ["Warning", warning]),
    ...tables,
    ...(pixels.length > 0 ? [[], ["Defective pixel", "x", "y"], ...pixels.map(({ kind, x, y }) => [kind, x, y])] : []),
  ]
    .map(csvRow)
    .join("");
}
