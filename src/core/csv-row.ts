/** A number with so many decimals. One that is missing or not finite gives an empty cell. */
export interface CsvNumber {
  value: number | null;
  decimals: number;
}

export type CsvCell = string | number | CsvNumber;

/** Without it, a spreadsheet takes UTF-8 for the local code page and garbles "°C". */
export const BYTE_ORDER_MARK = "\uFEFF";

/** One line with its ending. Text that a spreadsheet would run as a formula gets an apostrophe before it. */
export function csvRow(cells: readonly CsvCell[]): string {
  return `${cells.map(csvCell).join(",")}\n`;
}

/** The same with tabs, which a spreadsheet splits into cells when it is pasted. */
export function tsvRow(cells: readonly CsvCell[]): string {
  return `${cells
    .map(csvCell)
    .map((text) => (/^"[^"]*"$/.test(text) ? text.slice(1, -1) : text))
    .join("\t")}\n`;
}

function csvCell(cell: CsvCell): string {
  if (typeof cell === "number") return Number.isFinite(cell) ? String(cell) : "";
  if (typeof cell !== "string") return Number.isFinite(cell.value) ? cell.value!.toFixed(cell.decimals) : "";
  // A row stays on one line, so that a file can be cut at any line's end.
  const line = cell.replace(/\p{Cc}+/gu, " ");
  // Where the list separator is a semicolon, a spreadsheet starts a new cell there, quoted or not.
  const text = line.replace(/(^|;)(?=[\s"]*[=+\-@])/g, "$1'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The cells of a line that `csvRow` wrote. */
export function parseCsvRow(line: string): string[] {
  const cells = `,${line}`.matchAll(/,(?:"((?:[^"]|"")*)"|([^,]*))/g);
  return Array.from(cells, ([, quoted, plain]) => quoted?.replaceAll('""', '"') ?? plain!);
}
