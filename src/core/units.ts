export const ZERO_CELSIUS_K = 273.15;

export const temperatureUnits = ["C", "F", "K"] as const;
export type TemperatureUnit = (typeof temperatureUnits)[number];

const scales: Record<TemperatureUnit, { perKelvin: number; zeroK: number; symbol: string }> = {
  C: { perKelvin: 1, zeroK: ZERO_CELSIUS_K, symbol: "°C" },
  F: { perKelvin: 1.8, zeroK: 459.67 / 1.8, symbol: "°F" },
  K: { perKelvin: 1, zeroK: 0, symbol: "K" },
};

export function fromKelvin(kelvin: number, unit: TemperatureUnit): number {
  return (kelvin - scales[unit].zeroK) * scales[unit].perKelvin;
}

export function toKelvin(value: number, unit: TemperatureUnit): number {
  return value / scales[unit].perKelvin + scales[unit].zeroK;
}

/** For differences and deviations, which scale but do not shift. */
export function differenceFromKelvin(kelvin: number, unit: TemperatureUnit): number {
  return kelvin * scales[unit].perKelvin;
}

export function unitSymbol(unit: TemperatureUnit): string {
  return scales[unit].symbol;
}

/** What the numbers in a file can be said to be. */
export const storedUnits = ["C", "F", "K", "counts"] as const;
export type StoredUnit = (typeof storedUnits)[number];
