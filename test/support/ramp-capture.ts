import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder } from "./temporary-folder";

/** With these options, pixel n of frame f in a ramp capture is at 20 + n + 10 f °C. */
export const RAMP_OPTIONS = ["--as", "raw16,size=4x3", "--scale", "0.01"];

export function rampBytes(frames: number): Uint8Array {
  const counts = Uint16Array.from(
    { length: 12 * frames },
    (_, at) => 29_315 + 100 * (at % 12) + 1000 * Math.floor(at / 12),
  );
  return new Uint8Array(counts.buffer);
}

export function rampCapture(frames = 3, name = "ramp.raw"): string {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, rampBytes(frames));
  return path;
}
