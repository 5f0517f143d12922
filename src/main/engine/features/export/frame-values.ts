import type { Frame } from "../../../../core/frame";
import { conversionFor } from "../../../../core/radiometry/conversion";
import type { Workspace } from "../../../../core/workspace";
import { npyHeader } from "../../../files/npy/write-npy";
import { exportedBytes, exportedValues } from "../../../files/values/exported-values";

export function frameAsNpy(frame: Frame, { parameters }: Workspace): Uint8Array {
  return Buffer.concat([npyHeader(frame, 1), exportedBytes(frame, conversionFor(frame.calibration, parameters))]);
}

export function frameValues(frame: Frame, { parameters }: Workspace): Float32Array {
  const values = exportedValues(frame, conversionFor(frame.calibration, parameters));
  return values instanceof Float32Array ? values : Float32Array.from(values);
}
