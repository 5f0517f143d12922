import { decodeLeptonTelemetry } from "../../../../core/lepton-telemetry/decode-lepton-telemetry";
import { AGC_REASON, type LeptonOutput, leptonCalibration } from "../../../../core/lepton-telemetry/lepton-calibration";
import { type Calibration, userScaleCalibration } from "../../../../core/radiometry/calibration";
import type { DecodedFrame } from "../../family";
import type { LeptonProfile } from "../models";
import { MAX_14_BIT, MAX_GREY, type RawFrame } from "./raw-frame";

export const RESTORE_TEMPERATURES_ACTION = "radiometry.restore";

/** What the control link says of the pixels. Telemetry has none of these flags. */
export interface ReportedOutput extends LeptonOutput {
  radiometry: boolean;
  autoResolution: boolean;
  frozen: boolean;
}

export interface FrameContext {
  profile: LeptonProfile;
  reported?: ReportedOutput;
  /** The user's `--scale`. */
  kelvinPerCount?: number;
}

/** What 14 bits come to at 0.01 K. No scene that a Lepton can measure stays below it throughout. */
const COLDEST_SCENE_K = MAX_14_BIT * 0.01;

/** A frame's own telemetry outranks the control link, which cannot tell on which frame a change took effect. */
export function interpretFrame(raw: RawFrame, context: FrameContext): DecodedFrame {
  const { width, height, counts, rgb, telemetryWords } = raw;
  const decoded = telemetryWords && decodeLeptonTelemetry(telemetryWords);
  const status = decoded?.status ?? (context.reported?.lowGain ? { lowGain: true } : {});
  return {
    width,
    height,
    counts,
    ...(rgb && { rgb }),
    telemetry: decoded?.telemetry ?? {},
    status: context.reported?.frozen ? { ...status, frozen: true } : status,
    calibration: calibrationOf(raw, decoded?.output, context),
  };
}

function calibrationOf(raw: RawFrame, sent: LeptonOutput | undefined, context: FrameContext): Calibration {
  const { profile, reported } = context;
  const output = sent ?? reported;
  const curable = (reason: string, label: string): Calibration => ({
    kind: "none",
    reason,
    ...(reported && { fix: { label, action: RESTORE_TEMPERATURES_ACTION } }),
  });
  if (profile.radiometric === false) {
    const reason = `The ${profile.label} is not radiometric, so it has no temperature calibration.`;
    if (!raw.picture && !output?.agc) return { kind: "none", reason };
    return curable(`${reason} AGC is on as well. Switch it off to get the sensor's counts.`, "Switch AGC off");
  }
  if (reported?.frozen) {
    return curable("The Lepton's video is frozen, so it does not show present temperatures.", "End the freeze");
  }
  if (raw.picture) {
    return curable("The camera sends a picture instead of measurements. Only raw video has them.", "Switch to Raw14");
  }
  const highest = highestOf(raw.counts);
  if (output?.agc ?? highest <= MAX_GREY) return curable(AGC_REASON, "Switch AGC off");
  if (reported?.radiometry === false) {
    return curable("Radiometry is off. Switch it on to get temperatures.", "Switch radiometry on");
  }
  if (!sent && reported?.tlinear && reported.autoResolution) {
    const reason = "The camera picks its resolution itself, and only telemetry tells which. Switch telemetry on.";
    return curable(reason, "Get temperatures");
  }
  const calibration = output
    ? leptonCalibration(output, profile.planckB)
    : userScaleCalibration(context.kelvinPerCount);
  if (output && calibration.kind === "none") return curable(calibration.reason, "Switch TLinear on");
  if (calibration.kind === "linear" && highest * calibration.kelvinPerCount <= COLDEST_SCENE_K) {
    return curable(
      "These counts are too low to be temperatures. Switch radiometry and TLinear on.",
      "Get temperatures",
    );
  }
  return calibration;
}

function highestOf(counts: Uint16Array): number {
  let highest = 0;
  for (let index = 0; index < counts.length; index++) highest = Math.max(highest, counts[index]!);
  return highest;
}
