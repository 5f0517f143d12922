import { InputError } from "../../../core/errors";
import { printable } from "../file-faults";

export interface NumberRow {
  /** From 1. */
  line: number;
  numbers: number[];
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const COMMENT = /^(#|\/\/|%|;\s*[a-z])/i;

/** The rows of a small table, and the cells of the last line above them. Comments and empty rows are passed over. */
export function numberRows(lines: string[]): { rows: NumberRow[]; titles: string[] } {
  const rows: NumberRow[] = [];
  let titles: string[] = [];
  for (const [index, line] of lines.entries()) {
    const cells = COMMENT.test(line) ? [] : cellsOf(line);
    if (cells.length === 0) continue;
    const word = cells.find((cell) => !NUMBER.test(cell));
    if (word === undefined) rows.push({ line: index + 1, numbers: cells.map(Number) });
    else if (rows.length === 0 && cells.filter((cell) => NUMBER.test(cell)).length < 2) titles = cells;
    else {
      const shown = printable(word.slice(0, 30));
      throw new InputError(`Line ${index + 1} has "${shown}" where a number belongs. Correct or remove it.`);
    }
  }
  return { rows, titles };
}

/** A comma is a decimal mark where something else parts the cells, or it stands inside quotes. */
function cellsOf(line: string): string[] {
  const unquoted = line.replace(/"([^"]*)"/g, (_, cell: string) => cell.replace(",", ".")).replace(/[()[\]{}']/g, "");
  const split = (text: string, separator: RegExp): string[] => text.split(separator).filter((cell) => cell !== "");
  const parts = split(unquoted, /[\s;|]+/);
  const hasDecimalCommas = parts.length >= 3 && parts.every((part) => !/^,|,$|,.*,/.test(part));
  return hasDecimalCommas ? parts.map((part) => part.replace(",", ".")) : split(unquoted, /[\s;|,]+/);
}
