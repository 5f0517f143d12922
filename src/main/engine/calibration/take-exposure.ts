import type { CallContext } from "../../../api/calls";
import { Cancelled } from "../../../api/wire-error";
import { EXPOSURE_FRAMES, Exposure, type MeanImage } from "../../../core/calibration/exposure";
import type { Frame } from "../../../core/frame";

/** Averages the first of `frames` that make a whole exposure, or all if they end before. */
export async function takeExposure(
  frames: AsyncIterable<{ frame: Frame }>,
  model: string | undefined,
  { signal, progress }: CallContext,
): Promise<MeanImage> {
  const exposure = new Exposure(model);
  try {
    for await (const { frame } of frames) {
      exposure.add(frame);
      progress(exposure.frames / EXPOSURE_FRAMES);
      if (exposure.frames === EXPOSURE_FRAMES) break;
    }
  } catch (error) {
    throw signal.aborted ? new Cancelled() : error;
  }
  return exposure.mean();
}
