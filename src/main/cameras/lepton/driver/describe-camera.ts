import { basicTelemetryFields, leptonTelemetryFields } from "../../../../core/lepton-telemetry/lepton-telemetry-fields";
import type { SourceInfo } from "../../../../core/source";
import { FRAME_RATE_HZ, type LeptonProfile } from "../models";
import type { Identity } from "./identify";

const ACCURACY = { highGain: { kelvin: 5, percent: 5 }, lowGain: { kelvin: 10, percent: 10 } };

export function describeCamera(profile: LeptonProfile, link: string, identity?: Identity): SourceInfo {
  const { label, size, radiometric, horizontalFovDeg } = profile;
  return {
    name: label,
    model: label,
    serialNumber: identity?.serialNumber,
    details: {
      ...(identity?.partNumber && { "Part number": identity.partNumber }),
      ...(identity && { Software: identity.software }),
      ...(size && { Array: `${size.width}x${size.height}` }),
      Link: link,
    },
    telemetryFields: radiometric === false ? basicTelemetryFields : leptonTelemetryFields,
    frameRateHz: FRAME_RATE_HZ,
    horizontalFovDeg,
    accuracy: radiometric === false ? undefined : ACCURACY,
  };
}
