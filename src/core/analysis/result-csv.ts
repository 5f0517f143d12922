import { type CsvCell, csvRow } from "../csv-row";
import type { TemperatureUnit } from "../units";
import { analysisOf } from "./analyses";
import { type AnalysisResult, originOf } from "./analysis-result";
import { verdictText } from "./result-table";

/** A result's tables, one under another, and where it came from. */
export function resultCsv(result: AnalysisResult, unit: TemperatureUnit): string {
  const { kind, source, startMs, frames, warnings } = result;
  const entry = analysisOf(kind);
  const { serialNumber, firmware } = originOf(result);
  const tables = [...entry.tables(result, unit), ...(entry.lists?.(result) ?? [])];
  return [
    ["Source", source.name],
    ["Serial number", serialNumber ?? ""],
    ["Start", new Date(startMs).toISOString()],
    ["Frames", frames],
    ["Firmware", firmware ?? ""],
    ...warnings.map((warning) => ["Warning", warning]),
    ...tables.flatMap(({ title, columns, rows, note }): CsvCell[][] => [
      [],
      [title, ...(columns?.slice(1) ?? [])],
      ...rows.map(({ cells, passed }) => (passed === undefined ? cells : [...cells, verdictText(passed)])),
      ...(note ? [[note]] : []),
    ]),
  ]
    .map(csvRow)
    .join("");
}
