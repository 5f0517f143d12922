import type { Value } from "./value";

/** As it is typed on the command line, which `checkValue` reads back: no unit, and a choice by its key. */
export function typedValue(value: Value): string {
  if (typeof value === "boolean") return value ? "on" : "off";
  if (typeof value === "object") return `${value.x},${value.y},${value.width},${value.height}`;
  return String(typeof value === "number" && !Number.isInteger(value) ? Number(value.toPrecision(7)) : value);
}
