import type { TemperatureUnit } from "../../../core/units";

/** What the spelling of a file's numbers gave away. */
export interface Spelling {
  decimalPoint?: string;
  decimalComma?: string;
  /** Some number has decimals that cannot be a group of thousands. */
  surelyDecimals: boolean;
  units: Set<TemperatureUnit>;
}

const PLAIN = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i;
const GROUPED_WITH_POINT = /^[-+]?\d{1,3}([, '’]\d{3})+(\.\d+)?$/;
const GROUPED_WITH_COMMA = /^[-+]?\d{1,3}([. '’]\d{3})+(,\d+)?$/;
const COULD_BE_THOUSANDS = /^[1-9]\d?[.,]\d{3}$/;
const NO_VALUE = /^([-+]?nan|#?n\/?a|null|none|#[a-z/0]+[!?])?$/i;
const INFINITE = /^[-+]?inf(inity)?$/i;
const UNIT = /(?<=\d) ?(?:[°º] ?)?([CFK])$/;
const MAX_NUMBER_LENGTH = 48;

/** NaN for a cell that says it has no value, and null for one that is no number. */
export function parseCell(cell: string, spelling: Spelling, marksThousands = false): number | null {
  if (cell.length > MAX_NUMBER_LENGTH) return null;
  if (marksThousands && COULD_BE_THOUSANDS.test(cell)) return Number(cell.replace(/[.,]/, ""));
  if (PLAIN.test(cell)) {
    const hasComma = cell.includes(",");
    if (hasComma) spelling.decimalComma ??= cell;
    else if (cell.includes(".")) spelling.decimalPoint ??= cell;
    else return Number(cell);
    spelling.surelyDecimals ||= !COULD_BE_THOUSANDS.test(cell);
    return Number(hasComma ? cell.replace(",", ".") : cell);
  }
  if (NO_VALUE.test(cell)) return Number.NaN;
  if (INFINITE.test(cell)) return cell.startsWith("-") ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
  if (GROUPED_WITH_POINT.test(cell)) return parseCell(cell.replace(/[, '’]/g, ""), spelling);
  if (GROUPED_WITH_COMMA.test(cell)) return parseCell(cell.replace(/[. '’]/g, ""), spelling);
  const unit = UNIT.exec(cell);
  const value = unit && parseCell(cell.slice(0, unit.index), spelling);
  if (unit && value !== null) spelling.units.add(unit[1] as TemperatureUnit);
  return value;
}
