import type { Point } from "../measure/region";
import { fixed } from "../value-format";
import type { MeasuredUnit } from "./analysis";

/** A figure as a reader sees it, and as a number for a spreadsheet. */
export interface ResultFigure {
  /** "< 50.0 mK". */
  text: string;
  /** In `unit`, which is the same however large the value is. Null where it could not be measured. */
  value: number | null;
  unit: string;
  /** Of a limit. */
  relation?: string;
  uncertainty?: number;
}

export interface ResultRow {
  label: string;
  /** The pixel that a name in the label stands for. */
  place?: Point;
  figures: ResultFigure[];
  /** Only on a row that has a limit. Null where it is not judged. */
  passed?: boolean | null;
}

export interface ResultTable {
  title: string;
  /** The label's, then one for each figure. Left out where the rows are only a label and a value. */
  columns?: string[];
  rows: ResultRow[];
  note?: string;
}

export function verdictText(passed: boolean | null): string {
  return passed === null ? "Not judged" : passed ? "Pass" : "Fail";
}

export function figureRow(label: string, ...figures: ResultFigure[]): ResultRow {
  return { label, figures };
}

export function rowTexts({ label, place, figures, passed }: ResultRow): string[] {
  const verdict = passed === undefined ? [] : [verdictText(passed)];
  return [place ? `${label} at ${place.x}, ${place.y}` : label, ...figures.map(({ text }) => text), ...verdict];
}

export function plainFigure(value: number, decimals = 0, unit = ""): ResultFigure {
  return { text: fixed(value, decimals) + (unit === "" || unit === "°" ? unit : ` ${unit}`), value, unit };
}

/** Noise and amplitudes are in mK whatever the user's unit, as they are in every manual. */
export function smallDifference(value: number, unit: MeasuredUnit): ResultFigure {
  if (unit === "counts") return plainFigure(value, 2, "counts");
  const figure = plainFigure(value * 1000, 1, "mK");
  return Math.abs(value) < 1 ? figure : { ...figure, text: `${fixed(value, 3)} K` };
}
