import type { Frame } from "../../core/frame";
import { engine } from "../engine/engine";

/** Of thermal sensors. Where two of one width both fit a file, the first is taken. */
const COMMON_SIZES = "640x512 640x480 384x288 320x256 320x240 256x192 160x120 160x122 80x60 80x64 32x32 32x24".split(
  " ",
);

/** The options of the usual size that divides the file into whole frames and makes its rows the most alike. */
export async function guessRawSize(spec: string): Promise<string | undefined> {
  let best: { options: string; roughness: number } | undefined;
  for (const size of COMMON_SIZES) {
    const options = `size=${size}`;
    const address = { spec, layout: `raw16,${options}` };
    const preview = await engine.call("source.preview", { address }).catch(() => undefined);
    if (!preview || preview.warnings.length > 0) continue;
    const roughness = roughnessOf(preview.frame);
    if (!best || (roughness < best.roughness && !best.options.startsWith(`size=${preview.frame.width}x`))) {
      best = { options, roughness };
    }
  }
  return best?.options;
}

/** The mean step from a pixel to the one below it, without the largest, which telemetry rows would give. */
function roughnessOf({ width, counts }: Frame): number {
  const steps = counts
    .subarray(width)
    .map((count, at) => Math.abs(count - counts[at]!))
    .sort();
  const kept = steps.subarray(0, Math.ceil(steps.length * 0.9));
  return kept.reduce((sum, step) => sum + step, 0) / kept.length;
}
