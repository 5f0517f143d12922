import { InputError } from "../../../core/errors";
import type { Rgb } from "../../../core/image/colour";

/** Levels from 0 to 255, or from 0 to 1 where none is larger. Anything after the third is left out. */
export function scaledColours(rows: number[][]): Rgb[] {
  const colours = rows.map((row) => row.slice(0, 3));
  const misfit = colours.flat().find((level) => !(level >= 0 && level <= 255));
  if (misfit !== undefined) throw new InputError(`${misfit} is no colour level. Levels run from 0 to 255, or 0 to 1.`);
  const scale = colours.every((colour) => colour.every((level) => level <= 1)) ? 255 : 1;
  return colours.map(([red, green, blue]) => [red! * scale, green! * scale, blue! * scale]);
}
