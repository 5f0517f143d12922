import Papa from "papaparse";
import { InputError } from "../../../core/errors";
import { limits } from "../../../core/limits";
import { parseCell, type Spelling } from "./parse-cell";

/** A line that is not empty. */
export interface Row {
  /** From 1, as an editor counts. */
  line: number;
  text: string;
  /** One for each cell. NaN where a cell has no value or is no number. */
  values: Float64Array;
  numbers: number;
  /** The first cell, where it is empty or no number. */
  label?: string;
  /** The first later cell that is no number. */
  word?: string;
  /** Empty cells at the end, which are not among `values`. */
  trailing: number;
  /** Every number is written without decimals. */
  whole: boolean;
  spelling: Spelling;
}

const MAX_ROWS = 200_000;
const MAX_LINE_LENGTH = 1_000_000;
const SPACE = " ";

/** With `marksThousands`, 29,919 and 29.919 are whole numbers. */
export function splitRows(text: string, marksThousands = false): { rows: Row[]; separator: string } {
  const lines: { line: number; text: string }[] = [];
  let line = 0;
  for (const [, content = ""] of text.matchAll(/([^\r\n]*)(?:\r{0,2}\n|\r|$)/g)) {
    if (++line > MAX_ROWS || content.length > MAX_LINE_LENGTH) throw tooLarge();
    if (!/[^\s,;|"\cZ]/.test(content)) continue;
    lines.push({ line, text: content.replace(/[\u2212\u2013]/g, "-").replace(/[\u00a0\u202f\u2009]/g, SPACE) });
  }
  const separator = separatorOf(lines.map((each) => each.text));
  let cells = 0;
  const rows = lines.map(({ line, text }) => {
    const row = rowOf(line, text, cellsOf(text, separator), marksThousands);
    cells += row.values.length;
    if (cells > limits.pixels) throw tooLarge();
    return row;
  });
  return { rows, separator };
}

function tooLarge(): InputError {
  return new InputError("It has more rows or cells than Graybody reads as text. Save it as TIFF or NPY.");
}

/** Judged on the middle line of those that are mostly digits, since titles use all sorts of marks. */
function separatorOf(lines: string[]): string {
  const numeric = lines.filter((line) => /\d/.test(line) && !/\p{L}{4}[^\p{L}]*$/u.test(line.slice(-16)));
  const sample = numeric.length > 0 ? numeric : lines;
  const line = sample[Math.floor(sample.length * 0.75)] ?? "";
  const bare = line
    .replace(/"[^"]*"/g, "0")
    .trim()
    .replace(/(?<![,;|])[,;|]+$/, "");
  const marked = [";", "\t", "|"].find((mark) => bare.includes(mark));
  if (marked) return marked;
  // A label such as "Frame 1" has a space too, so only the end of the line counts.
  return /[\d.] +[-+.\d][^ ]*$/.test(bare.slice(-64)) ? SPACE : ",";
}

function cellsOf(line: string, separator: string): string[] {
  if (separator === SPACE)
    return line
      .replaceAll('"', "")
      .trim()
      .replace(/^(\p{L}+) +(\d+:?)(?= )/u, "$1$2")
      .split(/\s+/);
  if (!line.includes('"')) return line.split(separator);
  return Papa.parse<string[]>(line.replace(/(?<=^|[,;|\t]) +"/g, '"'), { delimiter: separator }).data[0] ?? [];
}

function rowOf(line: number, text: string, padded: string[], marksThousands: boolean): Row {
  const cells = padded.map((cell) => cell.trim());
  while (cells.at(-1) === "") cells.pop();
  const spelling: Spelling = { surelyDecimals: false, units: new Set() };
  const values = new Float64Array(cells.length);
  const row: Row = { line, text, values, numbers: 0, trailing: padded.length - cells.length, whole: true, spelling };
  cells.forEach((cell, index) => {
    const value = parseCell(cell, spelling, marksThousands);
    values[index] = value ?? Number.NaN;
    if (index === 0 && (value === null || cell === "")) row.label = cell;
    else if (value === null) row.word ??= cell;
    else if (cell !== "") row.numbers++;
  });
  row.whole = !spelling.decimalComma && !spelling.decimalPoint;
  return row;
}
