import { fromKelvin, type TemperatureUnit, toKelvin } from "../../core/units";

/** What a number field takes. */
export interface NumberRules {
  min?: number;
  max?: number;
  /** Shown. 0 also refuses a fraction. Without it, as many as the value needs. */
  decimals?: number;
  /** May be typed after the number, as may another unit of the same quantity. */
  unit?: string;
  /** How other degrees convert. By default °C and °F are absolute, and K, which could be either, takes no others. */
  degrees?: "absolute" | "difference";
}

/** Units that convert into each other, each with its size. */
const QUANTITIES: Record<string, number>[] = [
  { µs: 1e-6, us: 1e-6, ms: 0.001, s: 1, sec: 1, min: 60, h: 3600 },
  { mHz: 0.001, Hz: 1, kHz: 1000 },
  { mm: 0.001, cm: 0.01, m: 1, km: 1000, in: 0.0254, ft: 0.3048 },
  { kB: 0.001, MB: 1, GB: 1000 },
  { "×": 1, x: 1 },
  { "°": 1, deg: 1 },
  { frames: 1, frame: 1 },
  { "K/s": 1, "mK/s": 0.001, "°C/s": 1, "°F/s": 1 / 1.8 },
  { K: 1, mK: 0.001 },
];
const DIFFERENCES = { K: 1, mK: 0.001, "°C": 1, C: 1, "Δ°C": 1, "°F": 1 / 1.8, F: 1 / 1.8, "Δ°F": 1 / 1.8 };

/** Spaces count only between thousands, so that "1 5" is not taken for 15. */
const NUMBER = /^([+-]?)\s*(0x[\da-f]+|(?:(?:\d{1,3}(?:\s\d{3})+|\d+)(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?)\s*(.*)$/i;

/** Without the noise of binary fractions. */
export const tidy = (value: number): number => Number(value.toPrecision(10));

export function numberText(value: number | undefined, decimals: number | undefined): string {
  if (value === undefined) return "";
  return decimals === undefined ? String(tidy(value)) : value.toFixed(decimals);
}

/** In the field's unit. NaN for what is no number, or has a unit of another quantity. */
export function parseNumber(text: string, rules: NumberRules): number {
  const [, sign, digits, suffix] = NUMBER.exec(text.trim().replace(/[−–]/g, "-")) ?? [];
  if (digits === undefined) return Number.NaN;
  const number = (sign === "-" ? -1 : 1) * Number(digits.replace(/\s/g, "").replace(",", "."));
  const typedUnit = suffix!.replace(/\s/g, "").replace(/[º˚]/, "°").replace("℃", "°C").replace("℉", "°F");
  return typedUnit === "" || typedUnit === rules.unit ? number : tidy(convert(number, typedUnit, rules));
}

function convert(number: number, typedUnit: string, { unit = "", degrees }: NumberRules): number {
  if (degrees === "absolute" || (!degrees && /^°[CF]$/.test(unit))) {
    const [from, to] = [temperatureUnitOf(typedUnit === "°" ? unit : typedUnit), temperatureUnitOf(unit)];
    return from && to ? fromKelvin(toKelvin(number, from), to) : Number.NaN;
  }
  const quantities = degrees === "difference" || unit === "Δ°F" ? [DIFFERENCES] : QUANTITIES;
  const sizes: Record<string, number> = quantities.find((each) => Object.hasOwn(each, unit)) ?? { [unit]: 1 };
  // "3 S" and "2 hz" are plain, but the case of an m tells milli from mega.
  const spelling = (name: string): string =>
    /^m(K|Hz|s|m)/i.test(name) ? name[0] + name.slice(1).toLowerCase() : name.toLowerCase();
  const typed = Object.keys(sizes).find((name) => spelling(name) === spelling(typedUnit));
  return typed === undefined ? Number.NaN : (number * sizes[typed]!) / sizes[unit]!;
}

function temperatureUnitOf(symbol: string): TemperatureUnit | undefined {
  return /^°?([CFK])$/.exec(symbol.toUpperCase())?.[1] as TemperatureUnit | undefined;
}

export function withinBounds(number: number, { min = -Infinity, max = Infinity }: NumberRules): number {
  return Math.min(Math.max(number, min), max);
}

/** What to type instead. Undefined for a number that the field takes. */
export function numberProblem(number: number, rules: NumberRules): string | undefined {
  const { min = -Infinity, max = Infinity, decimals, unit } = rules;
  const fits = Number.isFinite(number) && number >= tidy(min) && number <= tidy(max);
  if (fits && (decimals !== 0 || Number.isInteger(number))) return undefined;
  const from = Number.isFinite(min) ? ` from ${tidy(min)}` : "";
  const to = Number.isFinite(max) ? ` ${from ? "to" : "up to"} ${tidy(max)}` : "";
  const inUnit = !unit ? "" : from || to ? ` ${unit}` : ` in ${unit}`;
  return `Enter a ${decimals === 0 ? "whole number" : "number"}${from}${to}${inUnit}.`;
}
