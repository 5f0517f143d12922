import { InputError, UnknownFormat } from "../../../core/errors";
import { isSizeLine } from "./read-titles";
import type { Row } from "./split-rows";

export interface Blocks {
  /** Runs of rows that are all `cells` long: one for each frame. */
  blocks: Row[][];
  cells: number;
  /** The first cell of each row is not a pixel. */
  labelled: boolean;
  titles: string[];
  warnings: string[];
}

const isMostlyNumbers = ({ numbers, values, word, label }: Row): boolean =>
  numbers > 0 && (word === undefined || numbers * 2 > values.length) && !/^(#(?!#)|\/\/)/.test(label ?? "");

/** Tells the matrix from the titles around it. A row that is nearly one of the matrix is an error, never a title. */
export function findBlocks(rows: Row[]): Blocks {
  const numeric = rows.filter(isMostlyNumbers);
  const cells = commonestLength(numeric);
  const full = numeric.filter(({ values }) => values.length === cells);
  const labelled = full.filter(({ label }) => label !== undefined).length * 2 > full.length;
  if (cells === 0 || (labelled && cells < 3)) throw noMatrix();
  const found: Blocks = { blocks: [[]], cells, labelled, titles: [], warnings: [] };
  const labelsFrames = full.filter(({ label }) => label).length * 2 <= full.length && full[0]!.label;

  for (const row of rows) {
    const { values, label, word, line, trailing } = row;
    const block = found.blocks.at(-1)!;
    // Where the other rows have no cell for it, a label makes its row one longer.
    const hasOwnLabel = !labelled && Boolean(label) && values.length === cells + 1;
    const fits = hasOwnLabel || (values.length <= cells && values.length + trailing >= cells + trailingOf(full));
    const isWhole = fits || values.length === cells;
    const isSetting = label !== undefined && row.numbers <= 2 && row.numbers < cells - 1;
    const isSize = values.length < cells && block.length === 0 && isSizeLine(row.text);
    if (!isMostlyNumbers(row) || isSize || (isSetting && label) || (label && !isWhole && row.numbers * 2 < cells)) {
      found.titles.push(row.text);
      if (block.length > 0) found.blocks.push([]);
      continue;
    }
    if (!isWhole && row === rows.at(-1) && values.length < cells && block.length > 1) {
      found.warnings.push(`The file ends short: line ${line} is not a whole row, and was left out.`);
      continue;
    }
    const stray = word ?? (labelled || hasOwnLabel ? undefined : label || undefined);
    if (stray !== undefined) {
      throw new InputError(`Line ${line} has "${stray.slice(0, 30)}" among its numbers. Correct or remove it.`);
    }
    if (!isWhole) {
      const lengths = `${values.length} cells where the others have ${cells}`;
      throw new InputError(`Line ${line} has ${lengths}. If commas also mark decimals, save it with semicolons.`);
    }
    const pixels = new Float64Array(cells).fill(Number.NaN);
    pixels.set(hasOwnLabel ? values.subarray(1) : values);
    if (label && (hasOwnLabel || labelsFrames)) found.titles.push(label);
    if (label && (hasOwnLabel || labelsFrames) && block.length > 0) found.blocks.push([]);
    found.blocks.at(-1)!.push({ ...row, values: pixels });
  }
  found.blocks = found.blocks.filter((block) => block.length > 0);
  if (found.blocks.length === 0) throw noMatrix();
  return found;
}

export function noMatrix(): UnknownFormat {
  return new UnknownFormat("This text holds no matrix of temperatures: rows of numbers, one for each pixel.");
}

/** Separators that end every row. Empty cells beyond those are pixels without a value. */
function trailingOf(full: Row[]): number {
  return full[full.length >> 1]!.trailing;
}

/** The length that most of the numbers are in rows of. */
function commonestLength(rows: Row[]): number {
  const numbersIn = new Map<number, number>();
  for (const { values, numbers } of rows) numbersIn.set(values.length, (numbersIn.get(values.length) ?? 0) + numbers);
  return [...numbersIn].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
}
