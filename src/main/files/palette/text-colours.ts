import { InputError } from "../../../core/errors";
import { type Rgb, rgbOf } from "../../../core/image/colour";
import type { ColourList } from "../../../core/image/colour-list";
import { printable } from "../file-faults";
import { type NumberRow, numberRows } from "./number-rows";
import { scaledColours } from "./scaled-colours";
import { tableColours } from "./table-colours";

/** JASC and FLIR .pal, GIMP .gpl, GMT .cpt, ImageJ's text .lut, and tables of R, G, B or of hex colours. */
export function textColours(text: string, ending: string | undefined): ColourList {
  const lines = text.split(/\r\n?|\n/).map((line) => line.normalize("NFKC").trim());
  const blanked = (count: number): string[] => lines.map((line, index) => (index < count ? "" : line));
  if (lines[0] === "JASC-PAL") return tableColours(numberRows(blanked(3)).rows);
  if (lines[0] === "GIMP Palette") {
    // Each colour may be followed by its name.
    const { rows } = numberRows(
      lines.map((line) => /^\d+\s+\d+\s+\d+\b/.exec(line)?.[0] ?? (/^\d/.test(line) ? line : "")),
    );
    return { ...tableColours(rows), name: /^Name:(.*)$/m.exec(text)?.[1] };
  }
  if (ending === "cpt") return gmtColours(lines);
  const hex = hexColours(lines);
  if (hex) return { colours: hex };
  const { rows, titles } = numberRows(lines);
  const list = tableColours(rows, titles);
  return ending === "pal" && titles.length === 0 && isVideo(rows) ? { colours: list.colours.map(fromVideo) } : list;
}

function hexColours(lines: string[]): Rgb[] | undefined {
  const cellsOf = (line: string): string[] => line.split(/[\s,;"']+/).filter(Boolean);
  const digitsOf = (cell: string): string | undefined => /^(?:#|0x)?([\da-f]{6})$/i.exec(cell)?.[1];
  const isColours = (line: string): boolean => line !== "" && cellsOf(line).every(digitsOf);
  const first = lines.findIndex((line) => cellsOf(line).length > 0 && isColours(line));
  if (first < 0) return undefined;
  const odd = lines.findIndex(
    (line, at) => at > first && line !== "" && !isColours(line) && !/^(#\s|;|\/\/)/.test(line),
  );
  if (odd >= 0) throw new InputError(`Line ${odd + 1} is no colour such as #ff8000. Correct or remove it.`);
  return lines.filter(isColours).flatMap((line) => cellsOf(line).map((cell) => rgbOf(`#${digitsOf(cell)}`)));
}

/** FLIR's palettes are Y, Cr, Cb within video's range, which hardly any palette in R, G, B stays within. */
function isVideo(rows: NumberRow[]): boolean {
  return rows.every(
    ({ cells: [, ...chroma] }) =>
      chroma.length === 2 && chroma.map(Number).every((level) => level >= 8 && level <= 248),
  );
}

/** ITU-R BT.601, with Y from 16 to 235. */
function fromVideo([y, cr, cb]: Rgb): Rgb {
  const [light, red, blue] = [((y - 16) * 255) / 219, ((cr - 128) * 255) / 224, ((cb - 128) * 255) / 224];
  const level = (value: number): number => Math.min(Math.max(value, 0), 255);
  return [level(light + 1.402 * red), level(light - 0.714136 * red - 0.344136 * blue), level(light + 1.772 * blue)];
}

/** Each line is a slice: a value and its colour, and the next value and its colour. */
function gmtColours(lines: string[]): ColourList {
  const model = lines.map((line) => /^#\s*COLOR_MODEL\s*=\s*\+?(\w+)/i.exec(line)?.[1]).find(Boolean) ?? "RGB";
  if (model.toUpperCase() !== "RGB")
    throw new InputError(`Its colours are ${printable(model)}. Save it with RGB colours.`);
  const points = lines.flatMap((line, index) => {
    if (/^([#BFN]|$)/.test(line)) return [];
    const numbers = line
      .replace(/\s*(;.*|\s[LUB])$/, "")
      .split(/[\s/]+/)
      .map(Number);
    if (numbers.length === 8 && numbers.every(Number.isFinite)) return [numbers.slice(0, 4), numbers.slice(4)];
    throw new InputError(`Line ${index + 1} is not two values, each with R/G/B. Colour names are not read.`);
  });
  return { positions: points.map(([at]) => at!), colours: scaledColours(points.map((point) => point.slice(1))) };
}
