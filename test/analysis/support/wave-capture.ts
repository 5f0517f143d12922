import { writeFileSync } from "node:fs";
import { join } from "node:path";

export const WAVE_LAYOUT = "raw16,size=16x12,rate=20";
export const WAVE_OPTIONS = ["--as", WAVE_LAYOUT, "--scale", "0.01"];

/** A headerless capture of 16 by 12 pixels at 20 frames a second. */
export function captureOf(folder: string, frames: number, kelvinAt: (timeS: number, x: number) => number): string {
  const counts = Uint16Array.from({ length: 192 * frames }, (_, at) =>
    Math.round(100 * kelvinAt(Math.floor(at / 192) / 20, at % 16)),
  );
  const path = join(folder, "sequence.raw");
  writeFileSync(path, new Uint8Array(counts.buffer));
  return path;
}

/** At 0.5 Hz and -30°, with an amplitude of 0.1 K times the column, on a drift. */
export const wave = (timeS: number, x: number) =>
  300 + 0.05 * timeS + 0.1 * x * Math.sin(Math.PI * timeS - Math.PI / 6);

/** A flash of 8 K at 1 s, which fades with a time constant of 2 s. */
export const flash = (timeS: number) => 300 + (timeS >= 1 ? 8 * Math.exp((1 - timeS) / 2) : 0);
