import type { CalibrationEdit, CalibrationStep } from "../../../../api/schemas/calibration";
import {
  withBadPixels,
  withFlatField,
  withFoundPixels,
  withGains,
  withReading,
} from "../../../../core/calibration/calibration-steps";
import { EXPOSURE_FRAMES, type MeanImage } from "../../../../core/calibration/exposure";
import type { CalibrationPart, HostCalibration } from "../../../../core/calibration/host-calibration";
import { ConfirmationRequired, InputError } from "../../../../core/errors";
import type { Region } from "../../../../core/measure/region";

const cleared: Record<CalibrationPart, [what: string, without: Partial<HostCalibration>]> = {
  uniformity: ["The uniformity correction", { uniformity: undefined }],
  badPixels: ["The list of bad pixels", { badPixels: [] }],
  temperatures: ["Every blackbody reading", { readings: [] }],
};

export function afterEdit(calibration: HostCalibration, edit: CalibrationEdit, confirmed: boolean): HostCalibration {
  switch (edit.kind) {
    case "enable":
      return { ...calibration, enabled: { ...calibration.enabled, [edit.part]: edit.on } };
    case "clear": {
      const [what, without] = cleared[edit.part];
      if (!confirmed) throw new ConfirmationRequired(`${what} is deleted, and would have to be measured again.`);
      return { ...calibration, ...without };
    }
    case "model":
      if (edit.model === "planck" && calibration.signal.applied) {
        throw new InputError("This camera sends temperatures, so it takes a gain and an offset.");
      }
      return { ...calibration, model: edit.model };
    case "remove-reading": {
      const { reading: meant } = edit;
      const index = meant
        ? calibration.readings.findIndex(
            ({ timeMs, kelvin, level }) => timeMs === meant.timeMs && kelvin === meant.kelvin && level === meant.level,
          )
        : edit.index;
      if (index < 0) throw new InputError("That reading has been removed already. Choose from those that are left.");
      return { ...calibration, readings: calibration.readings.toSpliced(index, 1) };
    }
    case "add-pixels":
      return withBadPixels(calibration, edit.pixels);
  }
}

export function afterStep(
  calibration: HostCalibration,
  step: CalibrationStep,
  image: MeanImage,
  { regions, confirmed }: { regions: Region[]; confirmed: boolean },
): HostCalibration {
  const doubts = [
    image.frames < EXPOSURE_FRAMES &&
      `Only ${image.frames} of the ${EXPOSURE_FRAMES} frames to average ${image.frames === 1 ? "is" : "are"} left from here, so more noise would stay in the calibration. Go back to an earlier frame if there is one.`,
    image.uneven &&
      (step.kind === "flat" || step.kind === "gains") &&
      "The scene does not look even. Whatever is in view would show as a ghost in every later frame. Go on only if the pattern is the camera's own.",
  ].filter(Boolean);
  if (doubts.length > 0 && !confirmed) throw new ConfirmationRequired(doubts.join(" "));
  if (step.kind === "blackbody") {
    const region = regions.find(({ id }) => id === step.region);
    if (step.region !== undefined && !region) throw new InputError("That region no longer exists. Choose another.");
    return withReading(calibration, image, step.blackbody, region?.shape);
  }
  if (step.kind === "bad-pixels") return withFoundPixels(calibration, image);
  return step.kind === "flat" ? withFlatField(calibration, image) : withGains(calibration, image);
}
