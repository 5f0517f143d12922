import type { ValueRange } from "./view";

export interface ScaleTicks {
  values: number[];
  decimals: number;
}

/** Round values inside a range, a step of 1, 2 or 5 apart, and no more than `most` of them. */
export function scaleTicks({ low, high }: ValueRange, most: number): ScaleTicks {
  const roughStep = (high - low) / Math.max(most - 1, 1);
  if (!(roughStep > 0 && Number.isFinite(roughStep))) return { values: [], decimals: 0 };
  const power = 10 ** Math.floor(Math.log10(roughStep));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= roughStep) ?? 10);
  const decimals = Math.min(Math.max(-Math.floor(Math.log10(step)), 0), 20);
  const first = Math.ceil(low / step);
  const length = Math.floor(high / step) - first + 1;
  return { values: Array.from({ length }, (_, index) => Number(((first + index) * step).toFixed(decimals))), decimals };
}
