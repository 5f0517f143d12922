import { InputError } from "../../../core/errors";
import type { Size } from "../../../core/measure/region";
import type { Matrix } from "../values/samples";
import type { Row } from "./split-rows";

export interface BlockContext {
  labelled: boolean;
  separator: string;
  /** As the titles give it. */
  size?: Size;
  warn(message: string): void;
}

/** A shorter run of 0, 1, 2 among whole numbers may well be pixels. */
const SURE_RUN = 8;

/** The pixels of a block, without row numbers, column numbers and labels. */
export function blockMatrix(block: Row[], { labelled, separator, size, warn }: BlockContext): Matrix {
  let rows = block;
  let lines = rows.map(({ values }) => values.subarray(Number(labelled)));
  const fitsSize = (): boolean =>
    size !== undefined && [size.width, size.height].sort().join() === [lines[0]!.length, lines.length].sort().join();

  const [head] = rows;
  const headIsSize =
    lines[0]!.length === 2 && head!.whole && [2, lines.length - 1].sort().join() === [...lines[0]!].sort().join();
  const hasDecimals = rows.some(({ whole }) => !whole);
  const isNumbering = (values: ArrayLike<number>): boolean =>
    values.length >= (hasDecimals ? 2 : SURE_RUN) &&
    (values[0] === 0 || values[0] === 1) &&
    Array.from(values).every((value, index) => value === values[0]! + index);
  if (!fitsSize() && rows.length > 2) {
    const hasCorner = head!.whole && Number.isNaN(lines[0]![0]) && isNumbering(lines[0]!.subarray(1));
    if (headIsSize || hasCorner || (head!.whole && isNumbering(lines[0]!))) {
      if (!headIsSize) warn(`Line ${head!.line} numbers the columns, and was left out.`);
      rows = rows.slice(1);
      lines = lines.slice(1);
    }
    const startsWhole = rows.every(({ text }) => new RegExp(`^[\\s"]*\\d+[\\s"]*[${separator}]`).test(text));
    if (!labelled && startsWhole && isNumbering(lines.map((line) => line[0]!))) {
      warn("The first column numbers the rows, and was left out.");
      lines = lines.map((line) => line.subarray(1));
    }
  }
  const isUntouched = lines[0]!.length === rows[0]!.values.length;
  if (!fitsSize() && separator === "," && !hasDecimals && isUntouched && splitsDecimals(rows)) {
    warn("Commas seem to mark decimals as well as part the cells, so each two cells were read as one number.");
    lines = rows.map(({ text }) =>
      Float64Array.from(text.matchAll(/(-?\d+),(\d+)/g), ([, a, b]) => Number(`${a}.${b}`)),
    );
  }

  const width = lines[0]!.length;
  const height = lines.length;
  if (size && !fitsSize()) {
    const sizes = `${width}x${height} values where it says ${size.width}x${size.height}`;
    if (width !== size.width || height > size.height) throw new InputError(`It holds ${sizes}. Export it again.`);
    warn(`The file ends short: it holds ${sizes}.`);
  }
  const values = new Float64Array(width * height);
  lines.forEach((line, y) => {
    if (line.length !== width) throw new InputError(`Line ${rows[y]!.line} is not like the others. Export it again.`);
    values.set(line, y * width);
  });
  return { width, height, values };
}

/** Optris writes 24,29,24,31 for 24.29 and 24.31. Then a cell is far more like the next but one than like the next. */
function splitsDecimals(rows: Row[]): boolean {
  const lines = rows.map(({ values }) => values);
  if (lines[0]!.length % 2 !== 0 || lines[0]!.length < 4) return false;
  let toNext = 0;
  let toNextButOne = 0;
  for (const line of lines) {
    for (let at = 0; at < line.length; at += 2) {
      if (!(line[at + 1]! >= 0 && line[at + 1]! < 1000)) return false;
      if (at + 2 === line.length) continue;
      toNext += Math.abs(line[at]! - line[at + 1]!);
      toNextButOne += Math.abs(line[at]! - line[at + 2]!);
    }
  }
  const hasLeadingZero = rows.some(({ text }) => /,0\d/.test(text));
  return hasLeadingZero || toNext > 3 * toNextButOne + lines.length * lines[0]!.length;
}
