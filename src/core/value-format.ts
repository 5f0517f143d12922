import { differenceFromKelvin, fromKelvin, type TemperatureUnit, toKelvin, unitSymbol } from "./units";
import type { ValueUnit } from "./value-unit";

/** Between a frame's values, in their `ValueUnit`, and what the user reads. */
export interface ValueFormat {
  symbol: string;
  decimals: number;
  toUser(value: number): number;
  fromUser(shown: number): number;
  differenceToUser(difference: number): number;
  /** "41.27". */
  number(value: number): string;
  /** "41.27 °C". */
  text(value: number): string;
  /** Of a deviation or a difference, without a unit. */
  difference(difference: number): string;
}

/** With a true minus, which is as wide as a digit, and never "−0.00". */
export function fixed(value: number, decimals: number): string {
  const digits = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(digits) > 0 ? `−${digits}` : digits;
}

interface Scale {
  symbol: string;
  decimals: number;
  /** What the user reads for one of the frame's units. */
  factor: number;
}

function scaleOf(valueUnit: ValueUnit, unit: TemperatureUnit): Scale {
  const factor = differenceFromKelvin(1, unit);
  // A difference in °C would read like a temperature, and is the same number in kelvin.
  const degree = unit === "F" ? "Δ°F" : "K";
  const scales: Record<ValueUnit, Scale> = {
    K: { symbol: unitSymbol(unit), decimals: 2, factor },
    counts: { symbol: "counts", decimals: 0, factor: 1 },
    deltaK: { symbol: degree, decimals: 3, factor },
    smallDeltaK: { symbol: "mK", decimals: 1, factor: 1000 },
    "K/s": { symbol: unit === "F" ? "°F/s" : "K/s", decimals: 3, factor },
    deltaCounts: { symbol: "counts", decimals: 1, factor: 1 },
    deg: { symbol: "°", decimals: 1, factor: 1 },
    s: { symbol: "s", decimals: 3, factor: 1 },
    Hz: { symbol: "Hz", decimals: 3, factor: 1 },
    ratio: { symbol: "", decimals: 3, factor: 1 },
  };
  return scales[valueUnit];
}

export function valueFormat(valueUnit: ValueUnit, unit: TemperatureUnit): ValueFormat {
  const { symbol, decimals, factor } = scaleOf(valueUnit, unit);
  const absolute = valueUnit === "K";
  const differenceToUser = (difference: number): number => difference * factor;
  const toUser = (value: number): number => (absolute ? fromKelvin(value, unit) : differenceToUser(value));
  const suffix = symbol === "" || symbol === "°" ? symbol : ` ${symbol}`;
  return {
    symbol,
    decimals,
    toUser,
    differenceToUser,
    fromUser: (shown) => (absolute ? toKelvin(shown, unit) : shown / factor),
    number: (value) => fixed(toUser(value), decimals),
    text: (value) => `${fixed(toUser(value), decimals)}${suffix}`,
    difference: (difference) => fixed(differenceToUser(difference), Math.max(decimals, 1)),
  };
}
