import { FilterChain } from "../../../src/core/filters/filter-chain";
import { type Filters, noFilters } from "../../../src/core/filters/filters";
import type { Frame } from "../../../src/core/frame";
import { conversionFor } from "../../../src/core/radiometry/conversion";
import type { ParameterOverrides } from "../../../src/core/radiometry/parameters";

/** The last of some frames after the filters. Its `values` are in °C, or in the unit of a difference. */
export function filtered(
  frames: Frame[],
  changes: Partial<Filters>,
  parameters: ParameterOverrides = {},
  chain = new FilterChain(),
) {
  const frame = frames.map((raw) => chain.apply(raw, { filters: { ...noFilters, ...changes }, parameters })).at(-1)!;
  const { table, unit, maxValidCount } = conversionFor(frame.calibration, parameters);
  const values = Array.from(frame.counts, (count) => table[count]! - (unit === "K" ? 273.15 : 0));
  return { frame, unit, values, over: Array.from(frame.counts, (count) => count > maxValidCount) };
}

export function rootMeanSquare(values: number[]): number {
  return Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);
}
