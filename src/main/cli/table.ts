import { oneLine } from "./terminal";

/** Rows as aligned text. Columns from `firstRightAligned` on hold numbers. */
export function table(rows: string[][], firstRightAligned = Number.POSITIVE_INFINITY): string {
  const cells = rows.map((row) => row.map(oneLine));
  const widths: number[] = [];
  for (const row of cells) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  const padded = (cell: string, column: number): string =>
    column < firstRightAligned ? cell.padEnd(widths[column]!) : cell.padStart(widths[column]!);
  return cells.map((row) => row.map(padded).join("  ").trimEnd()).join("\n");
}
