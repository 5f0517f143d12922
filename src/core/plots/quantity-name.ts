import type { Channel } from "../measure/channels";
import type { ValueUnit } from "../value-unit";

const names: Record<ValueUnit, string> = {
  K: "Temperature",
  counts: "Signal",
  deltaK: "Difference",
  smallDeltaK: "Difference",
  deltaCounts: "Difference",
  "K/s": "Rate",
  deg: "Angle",
  s: "Time",
  Hz: "Frequency",
  ratio: "Ratio",
};

/** For an axis. */
export function quantityName(unit: ValueUnit, { kind, auxiliary }: Partial<Channel> = {}): string {
  if (auxiliary) return auxiliary.unit === "K" ? names.K : auxiliary.label;
  return kind === "difference" ? "Difference" : names[unit];
}
