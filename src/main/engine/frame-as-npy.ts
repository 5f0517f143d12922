import type { Frame } from "../../core/frame";
import { conversionFor } from "../../core/radiometry/conversion";
import type { Workspace } from "../../core/workspace";
import { npyHeader } from "../files/npy/write-npy";
import { exportedBytes } from "../files/values/exported-values";

export function frameAsNpy(frame: Frame, { parameters }: Workspace): Uint8Array {
  return Buffer.concat([npyHeader(frame, 1), exportedBytes(frame, conversionFor(frame.calibration, parameters))]);
}
