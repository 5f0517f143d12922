import type { Value, ValueSpec } from "./value";

/** Floats come back from a camera with 24 bits. */
const FLOAT32_PRECISION = 1e-6;

/** Equal as far as the wire can tell. */
export function sameValue(spec: ValueSpec, one: Value, other: Value): boolean {
  if (spec.kind === "number" && typeof one === "number" && typeof other === "number") {
    // A temperature may travel in kelvin, where a float is coarser than it is near 0 °C.
    const magnitude = Math.max(Math.abs(one), spec.unit === "°C" ? 300 : 1e-3);
    return Math.abs(one - other) <= (spec.step === undefined ? magnitude * FLOAT32_PRECISION : spec.step * 0.499);
  }
  if (typeof one === "object" && typeof other === "object") {
    return one.x === other.x && one.y === other.y && one.width === other.width && one.height === other.height;
  }
  return one === other;
}
