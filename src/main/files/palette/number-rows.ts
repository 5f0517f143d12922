import { DECIMAL } from "../../../core/words";

export interface NumberRow {
  /** From 1. */
  line: number;
  cells: string[];
}

/** A spreadsheet's #N/A or #DIV/0! is a cell, and no comment. */
const COMMENT = /^(#(?!N\/A|[A-Z/0]+[!?])|\/\/|%|;\s*[A-Za-z]|```)/;

export const isNumber = (cell: string): boolean => DECIMAL.test(cell);

/** The rows of a small table, and the cells of the last line above them. Comments and empty rows are passed over. */
export function numberRows(lines: string[]): { rows: NumberRow[]; titles: string[] } {
  const rows: NumberRow[] = [];
  let titles: string[] = [];
  for (const [index, line] of lines.entries()) {
    const cells = COMMENT.test(line) ? [] : cellsOf(line);
    if (cells.length === 0) continue;
    const isTitle = rows.length === 0 && !cells.every(isNumber) && cells.filter(isNumber).length < 2;
    if (isTitle) titles = cellsOf(line.replace(/\(.*?\)|\[.*?\]/g, ""));
    else rows.push({ line: index + 1, cells });
  }
  return { rows, titles };
}

/** A comma is a decimal mark if another character separates the cells, or if it is inside quotes. */
function cellsOf(line: string): string[] {
  const unquoted = line.replace(/"([^"]*)"/g, (_, cell: string) => cell.replace(",", ".")).replace(/[()[\]{}']/g, "");
  const split = (text: string, separator: RegExp): string[] => text.split(separator).filter((cell) => cell !== "");
  const parts = split(unquoted, /[\s;|]+/);
  const hasDecimalCommas = parts.length >= 3 && parts.every((part) => !/^,|,$|,.*,/.test(part));
  return hasDecimalCommas ? parts.map((part) => part.replace(",", ".")) : split(unquoted, /[\s;|,]+/);
}
