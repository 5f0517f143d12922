import { ZERO_CELSIUS_K } from "../units";
import type { MeasuredUnit } from "./analysis";

export const rounded = (value: number): number => Number(value.toFixed(6));
export const millikelvin = (kelvin: number): number => Number((kelvin * 1000).toFixed(3));

const scales = { Mk: millikelvin, K: rounded, C: (kelvin: number): number => rounded(kelvin - ZERO_CELSIUS_K) };

/** Each name ends in its unit. Without temperatures that is "Counts", so no script takes counts for kelvin. */
export function withUnits(values: Record<string, number>, suffix: keyof typeof scales, unit: MeasuredUnit): object {
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) =>
      unit === "K" ? [name + suffix, scales[suffix](value)] : [`${name}Counts`, rounded(value)],
    ),
  );
}
