import { describeSpec } from "../../core/settings/check-value";
import { formatValue } from "../../core/settings/format-value";
import type { Value, ValueSpec } from "../../core/settings/value";
import { fromKelvin, type TemperatureUnit, toKelvin, unitSymbol } from "../../core/units";

/** For reading, with temperatures in the user's unit. */
export function valueText(spec: ValueSpec, value: Value, unit: TemperatureUnit): string {
  if (typeof value === "boolean") return value ? "On" : "Off";
  if (typeof value === "object") return `${value.width} × ${value.height} at ${value.x}, ${value.y}`;
  if (spec.kind !== "number" || spec.unit !== "°C") return formatValue(spec, value);
  return `${fromKelvin(toKelvin(Number(value), "C"), unit).toFixed(2)} ${unitSymbol(unit)}`;
}

/** Undefined where the control itself shows all that it takes. */
export function rangeText(spec: ValueSpec, unit: TemperatureUnit): string | undefined {
  if (spec.kind === "number") return `${valueText(spec, spec.min, unit)} to ${valueText(spec, spec.max, unit)}`;
  return spec.kind === "boolean" || spec.kind === "choice" || spec.kind === "colour" ? undefined : describeSpec(spec);
}
