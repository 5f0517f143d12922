import { fixed } from "../value-format";
import type { MeasuredUnit } from "./analysis";

export interface ResultRow {
  /** A label, then figures with their units. */
  cells: string[];
  /** Only on a row that has a limit. Null where it is not judged. */
  passed?: boolean | null;
}

export interface ResultTable {
  title: string;
  /** Left out where the rows are only a label and a value. */
  columns?: string[];
  rows: ResultRow[];
  note?: string;
}

export function verdictText(passed: boolean | null): string {
  return passed === null ? "Not judged" : passed ? "Pass" : "Fail";
}

/** Noise and amplitudes are in mK whatever the user's unit, as they are in every manual. */
export function smallDifference(value: number, unit: MeasuredUnit): string {
  if (unit === "counts") return `${fixed(value, 2)} counts`;
  return Math.abs(value) < 1 ? `${fixed(value * 1000, 1)} mK` : `${fixed(value, 3)} K`;
}
