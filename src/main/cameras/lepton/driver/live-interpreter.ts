import type { DecodedFrame } from "../../family";
import type { LeptonProfile } from "../models";
import { interpretFrame } from "../video/interpret-frame";
import type { RawFrame } from "../video/raw-frame";
import type { LeptonDevice } from "./lepton-device";

/** Undefined for a frame whose scale is in doubt because a setting has just changed. */
export type Interpret = (raw: RawFrame, timeMs: number) => DecodedFrame | undefined;

export function liveInterpreter(profile: LeptonProfile, device?: LeptonDevice, kelvinPerCount?: number): Interpret {
  return (raw, timeMs) => {
    const hasTelemetry = raw.telemetryWords !== undefined;
    if (device && !device.output.isSettled(timeMs, hasTelemetry)) return undefined;
    const frame = interpretFrame(raw, { profile, reported: device?.output.reported, kelvinPerCount });
    return device?.correcting && !hasTelemetry ? { ...frame, status: { ...frame.status, ffcRunning: true } } : frame;
  };
}
