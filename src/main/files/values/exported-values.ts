import { InputError } from "../../../core/errors";
import type { Frame } from "../../../core/frame";
import { NO_VALUE_COUNT } from "../../../core/radiometry/calibration";
import type { Conversion } from "../../../core/radiometry/conversion";
import { ZERO_CELSIUS_K } from "../../../core/units";

/** Degrees Celsius, a derived quantity in its own unit, or else the counts themselves. NaN where there is no value. */
export function exportedValues(
  { counts }: Frame,
  { table, unit, hasNoValueCount }: Conversion,
): Float32Array | Uint16Array {
  if (unit === "counts") return counts;
  const zero = unit === "K" ? ZERO_CELSIUS_K : 0;
  const values = new Float32Array(counts.length);
  for (let index = 0; index < counts.length; index++) values[index] = table[counts[index]!]! - zero;
  if (hasNoValueCount) {
    for (let index = 0; index < counts.length; index++)
      if (counts[index] === NO_VALUE_COUNT) values[index] = Number.NaN;
  }
  return values;
}

export function exportedBytes(frame: Frame, conversion: Conversion): Uint8Array {
  const { buffer, byteOffset, byteLength } = exportedValues(frame, conversion);
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** For formats that hold one array. */
export function checkAlike(frame: Frame, first: Frame): void {
  const advice = "which one array cannot hold. Export the frames before and after that separately.";
  if (frame.width !== first.width || frame.height !== first.height) {
    const sizes = `${first.width}x${first.height} to ${frame.width}x${frame.height}`;
    throw new InputError(`The size changes from ${sizes} at frame ${frame.sequence}, ${advice}`);
  }
  const [one, other] = [heldBy(first), heldBy(frame)].sort();
  if (one !== other) {
    throw new InputError(`The source changes between ${one} and ${other} at frame ${frame.sequence}, ${advice}`);
  }
}

function heldBy({ calibration }: Frame): string {
  if (calibration.kind === "derived") return `values in ${calibration.unit}`;
  return calibration.kind === "none" ? "counts" : "temperatures";
}
