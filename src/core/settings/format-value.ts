import { typedValue } from "./typed-value";
import type { Value, ValueSpec } from "./value";

const MAX_HEX_LENGTH = 47;

/** For people: with its unit, and a choice by its label. */
export function formatValue(spec: ValueSpec, value: Value): string {
  const text = typedValue(value);
  if (spec.kind === "number" && spec.unit) return `${text} ${spec.unit}`;
  if (spec.kind === "choice") return spec.choices.find(({ key }) => key === value)?.label ?? text;
  return spec.kind === "bytes" && text.length > MAX_HEX_LENGTH ? `${text.slice(0, MAX_HEX_LENGTH)} …` : text;
}
