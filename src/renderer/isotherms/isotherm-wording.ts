import type { Isotherm } from "../../core/image/isotherm";
import type { ValueFormat } from "../../core/value-format";

export const kindNames: Record<Isotherm["kind"], string> = { above: "Above", below: "Below", interval: "Interval" };

export function limitsText({ kind, low, high }: Isotherm, format: ValueFormat): string {
  if (kind === "interval") return `${format.number(low)} to ${format.text(high)}`;
  return kind === "above" ? `≥ ${format.text(low)}` : `< ${format.text(high)}`;
}

/** One hot pixel must not read as none, nor all but one as all. */
export function shareText(share: number): string {
  if (share > 0 && share < 0.001) return "< 0.1 %";
  return share < 1 && share > 0.999 ? "> 99.9 %" : `${(share * 100).toFixed(1)} %`;
}
