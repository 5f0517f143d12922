import type { Value, ValueSpec } from "./value";

const LONGEST_HEX = 47;

/** For people: with its unit, and a choice by its label. */
export function formatValue(spec: ValueSpec, value: Value): string {
  if (typeof value === "boolean") return value ? "on" : "off";
  if (typeof value === "object") return `${value.x},${value.y},${value.width},${value.height}`;
  if (typeof value === "number") {
    const digits = Number.isInteger(value) ? value : Number(value.toPrecision(7));
    return spec.kind === "number" && spec.unit ? `${digits} ${spec.unit}` : String(digits);
  }
  if (spec.kind === "choice") return spec.choices.find(({ key }) => key === value)?.label ?? value;
  return spec.kind === "bytes" && value.length > LONGEST_HEX ? `${value.slice(0, LONGEST_HEX)} …` : value;
}
