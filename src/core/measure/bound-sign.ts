import type { Statistic } from "./channels";
import type { Figures } from "./figures";

/** What goes before a figure that pixels beyond the measuring range have made a mere bound. */
export function boundSign(figures: Figures, statistic: Statistic): string {
  const { underRange, overRange } = figures;
  const pixels = figures.pixels - figures.withoutValue;
  const over = overRange > 0 && (statistic !== "min" || overRange === pixels);
  const under = underRange > 0 && (statistic !== "max" || underRange === pixels);
  if (over && under) return "≈ ";
  return over ? "≥ " : under ? "≤ " : "";
}
