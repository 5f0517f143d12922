import { differenceFromKelvin, fromKelvin, type TemperatureUnit, toKelvin, unitSymbol } from "./units";

/** Between a frame's values, in kelvin or counts, and what the user reads. */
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

export function valueFormat(valueUnit: "K" | "counts", unit: TemperatureUnit): ValueFormat {
  const counts = valueUnit === "counts";
  const symbol = counts ? "counts" : unitSymbol(unit);
  const decimals = counts ? 0 : 2;
  const toUser = (value: number): number => (counts ? value : fromKelvin(value, unit));
  const differenceToUser = (difference: number): number =>
    counts ? difference : differenceFromKelvin(difference, unit);
  return {
    symbol,
    decimals,
    toUser,
    differenceToUser,
    fromUser: (shown) => (counts ? shown : toKelvin(shown, unit)),
    number: (value) => fixed(toUser(value), decimals),
    text: (value) => `${fixed(toUser(value), decimals)} ${symbol}`,
    difference: (difference) => fixed(differenceToUser(difference), counts ? 1 : decimals),
  };
}
