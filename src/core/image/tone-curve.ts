import type { ValueRange } from "./view";

/** From a value to its shade: its place in the palette, from 0 to 1. */
export interface ToneCurve extends ValueRange {
  /** At even steps from `low` to `high`, rising from 0 to 1, with straight lines between. */
  shades: Float64Array;
}

const STRAIGHT = Float64Array.of(0, 1);

export function linearCurve({ low, high }: ValueRange): ToneCurve {
  return { low, high, shades: STRAIGHT };
}

/** Gives each of some equal bins a part of the palette in proportion to its weight. */
export function cumulativeCurve({ low, high }: ValueRange, weights: Float64Array): ToneCurve {
  const shades = new Float64Array(weights.length + 1);
  let total = 0;
  for (let bin = 0; bin < weights.length; bin++) {
    total += weights[bin]!;
    shades[bin + 1] = total;
  }
  if (!(total > 0)) return linearCurve({ low, high });
  const scale = 1 / total;
  for (let edge = 1; edge < shades.length; edge++) shades[edge]! *= scale;
  return { low, high, shades };
}

export function shadeAt({ low, high, shades }: ToneCurve, value: number): number {
  if (value <= low) return 0;
  if (value >= high) return 1;
  const place = ((value - low) / (high - low)) * (shades.length - 1);
  const below = Math.min(place | 0, shades.length - 2);
  return shades[below]! + (shades[below + 1]! - shades[below]!) * (place - below);
}

/** `wanted`, with the share `kept` of the curve before it. A linear curve stays linear. */
export function dampedCurve(before: ToneCurve, wanted: ToneCurve, kept: number): ToneCurve {
  const mix = (old: number, next: number): number => next + (old - next) * kept;
  const [low, high] = [mix(before.low, wanted.low), mix(before.high, wanted.high)];
  const bins = wanted.shades.length - 1;
  if (bins === 1) return linearCurve({ low, high });
  const shadeOf = (edge: number): number => {
    const value = low + ((high - low) * edge) / bins;
    return mix(shadeAt(before, value), shadeAt(wanted, value));
  };
  const weights = new Float64Array(bins);
  for (let bin = 0, below = shadeOf(0); bin < bins; bin++) {
    const above = shadeOf(bin + 1);
    weights[bin] = above - below;
    below = above;
  }
  return cumulativeCurve({ low, high }, weights);
}
