import { InputError } from "../../../core/errors";
import type { Size } from "../../../core/measure/region";
import type { StoredUnit } from "../../../core/units";

export interface Titles {
  unit?: StoredUnit;
  /** The unit is only that of a setting, such as "Reflected temperature: 68 °F". */
  unitInferred: boolean;
  size?: Size;
}

const MAX_TITLE_LENGTH = 300;
const UNIT_FIELD = /^\W*(?:temp\w*[ ._]*)?(?:units?|einheit|unité|unidad)\b[\s=:,;"]+(?:is |in )?[[(]?([^\t,;"\])]+)/i;
const SIZE_LINE = /^\W*(?:(?:image )?(?:size|resolution)\W*)?(\d+)[\s,;x×|"]+(\d+)[\s,;|"]*$/i;
const NAMED_UNIT =
  /celsius|fahrenheit|kelvin|\bdeg ?[CF]\b|[°º] ?[CFK]\b|(?<=[[(])(?:m?K|[CF]|counts)(?=[\])])|(?<=\bin )m?K\b/i;

const spellings: [RegExp, StoredUnit][] = [
  // Code pages that we cannot know turn the degree sign into one or two other characters.
  [/^([^a-z\d]{0,2}|deg(rees?)? ?)(c|celsius)$|^℃$/i, "C"],
  [/^([^a-z\d]{0,2}|deg(rees?)? ?)(f|fahrenheit)$|^℉$/i, "F"],
  [/^[^a-z\d]{0,2}(k|kelvins?)$/i, "K"],
  [/^(raw )?counts?$|^(raw|dl|adu)$/i, "counts"],
];

export function isSizeLine(line: string): boolean {
  return SIZE_LINE.test(line.slice(0, MAX_TITLE_LENGTH));
}

/** What the lines around a matrix say about it. */
export function readTitles(lines: string[]): Titles {
  const titles = lines.map((line) => line.slice(0, MAX_TITLE_LENGTH));
  const found = (pattern: RegExp): RegExpExecArray[] =>
    titles
      .flatMap((title) => [pattern.exec(title) ?? []])
      .filter((match): match is RegExpExecArray => match.length > 0);
  const [sizeLine] = found(SIZE_LINE);
  const width = sizeLine?.[1] ?? found(/^\W*(?:image ?)?width\W+(\d+)\W*$/i)[0]?.[1];
  const height = sizeLine?.[2] ?? found(/^\W*(?:image ?)?height\W+(\d+)\W*$/i)[0]?.[1];
  const size = width && height ? { width: Number(width), height: Number(height) } : undefined;

  const mentions = found(NAMED_UNIT);
  // In "Air: 20 °C" and "Air [°C]: 20" the unit belongs to the number beside it.
  const ofSetting = ({ input, index, 0: name }: RegExpExecArray): boolean =>
    /\d[\s,;"]*$/.test(input.slice(0, index)) || /^[\])\s:=,;"]*-?\d/.test(input.slice(index + name.length));
  const fields = found(UNIT_FIELD).map((match) => match[1]!);
  const stated = fields.length > 0 ? fields : mentions.filter((match) => !ofSetting(match)).map((match) => match[0]);
  const units = new Set((stated.length > 0 ? stated : mentions.map((match) => match[0])).map(unitNamed));
  if (units.size > 1 && stated.length > 0) {
    throw new InputError(`Its titles name several units (${[...new Set(stated)].join(", ")}). Keep the matrix's own.`);
  }
  return { unit: units.size === 1 ? [...units][0] : undefined, unitInferred: stated.length === 0, size };
}

function unitNamed(name: string): StoredUnit {
  const unit = spellings.find(([pattern]) => pattern.test(name.trim()))?.[1];
  if (unit) return unit;
  throw new InputError(`Its unit is "${name.trim().slice(0, 30)}", not a temperature scale. Export it in °C, °F or K.`);
}
