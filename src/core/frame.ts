import type { Calibration } from "./radiometry/calibration";

/** Conditions that hold for one frame. With `ffcRunning`, `frozen` or `warmingUp` it does not show the present scene. */
export const statusFlags = [
  "ffcDesired",
  "ffcImminent",
  "ffcRunning",
  "ffcDone",
  "lowGain",
  "tableSwitchDesired",
  "shutterLockout",
  "overtemperature",
  "overflow",
  "frozen",
  "warmingUp",
] as const;
export type StatusFlag = (typeof statusFlags)[number];
export type FrameStatus = Partial<Record<StatusFlag, boolean>>;

export type TelemetryValue = number | string | boolean;
export type Telemetry = Record<string, TelemetryValue>;

/** How to show one key of a frame's telemetry. */
export interface TelemetryField {
  id: string;
  label: string;
  group: string;
  /** "K" marks an absolute temperature, which is shown in the user's unit. */
  unit?: string;
  decimals?: number;
}

/** One image as the camera gave it. Nothing changes a frame once it is made. */
export interface Frame {
  /** Without telemetry rows. */
  width: number;
  height: number;
  /** Row by row from the top left. Brightness, where the camera sends only a picture. */
  counts: Uint16Array;
  /** The camera's own colours, three bytes a pixel, where it sends a picture instead of measurements. */
  rgb?: Uint8Array;
  /** When it was captured, in milliseconds since 1970 UTC. May be fractional. */
  timeMs: number;
  /** How far the computer's clock was corrected between the source's opening and this frame. See `steadyTimeMs`. */
  clockShiftMs?: number;
  /** Rises by one for each frame the camera made, so a jump is a loss. In a file, the index. */
  sequence: number;
  status: FrameStatus;
  telemetry: Telemetry;
  calibration: Calibration;
  /** Only where filters have changed the camera's values: what each did, such as "Average of 8 frames". */
  filtered?: string[];
  /** Why the host calibration is not applied to this frame, or may be off. */
  caution?: string;
}

/** For intervals between the frames of one source, which a correction of the computer's clock must not change. */
export function steadyTimeMs({ timeMs, clockShiftMs = 0 }: Pick<Frame, "timeMs" | "clockShiftMs">): number {
  return timeMs - clockShiftMs;
}

/** A monotonic clock that started at the time of day. Drivers stamp frames with it, and the session corrects them. */
export function nowMs(): number {
  return performance.timeOrigin + performance.now();
}
