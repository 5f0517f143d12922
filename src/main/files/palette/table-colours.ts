import { InputError } from "../../../core/errors";
import type { ColourList } from "../../../core/image/colour-list";
import { printable } from "../file-faults";
import { isNumber, type NumberRow } from "./number-rows";
import { scaledColours } from "./scaled-colours";

const CHANNEL_TITLES = [/^(r|red|rot)$/i, /^(g|green|grün)$/i, /^(b|blue|blau)$/i];
const POSITION_TITLE = /^(pos|index|scalar|value|x$)/i;

/** Three columns are R, G, B, and four have a position first or an alpha last, unless the titles name them. */
export function tableColours(rows: NumberRow[], titles: string[] = []): ColourList {
  if (rows.length === 0) return { colours: [] };
  const width = widthOf(rows);
  const column = (index: number): number[] => rows.map((row) => numberIn(row, index));
  const coloursIn = (channels: number[]): ColourList["colours"] =>
    scaledColours(rows.map((row) => channels.map((index) => numberIn(row, index))));

  const named = CHANNEL_TITLES.map((name) => titles.findIndex((title) => name.test(title)));
  const found = named.filter((index) => index >= 0).length;
  if (found === 3 && titles.length === width) {
    const position = titles.findIndex((title) => POSITION_TITLE.test(title));
    return { colours: coloursIn(named), positions: position < 0 ? undefined : column(position) };
  }
  if (found === 2 || (found === 3 && width === 3 && titles.length === 4)) {
    throw new InputError("A column is missing or empty. It needs red, green and blue, each under its title.");
  }
  if (width === 3) return { colours: coloursIn([0, 1, 2]) };
  if (width === 4) {
    const [first, last] = [column(0), column(3)];
    if ([1, 255].some((opaque) => last.every((alpha) => alpha === opaque))) return { colours: coloursIn([0, 1, 2]) };
    const rises = first.every((value, at) => value >= (first[at - 1] ?? value)) && first[0] !== first.at(-1);
    if (rises) return { colours: coloursIn([1, 2, 3]), positions: first };
  }
  throw new InputError(`It has ${width} columns. Keep only red, green and blue, or title them "R", "G" and "B".`);
}

function widthOf(rows: NumberRow[]): number {
  const width = rows[0]!.cells.length;
  const odd = rows.find(({ cells }) => cells.length !== width || width < 3);
  if (!odd) return width;
  // A stray word is the likelier cause.
  for (const row of [rows[0]!, odd]) for (const index of row.cells.keys()) numberIn(row, index);
  const wanted = width < 3 ? "a colour needs 3" : `the lines before it have ${width}`;
  throw new InputError(`Line ${odd.line} has ${odd.cells.length} numbers, and ${wanted}. Correct or remove it.`);
}

function numberIn({ line, cells }: NumberRow, index: number): number {
  const cell = cells[index]!;
  if (isNumber(cell)) return Number(cell);
  throw new InputError(
    `Line ${line} has "${printable(cell.slice(0, 30))}" where a number belongs. Correct or remove it.`,
  );
}
