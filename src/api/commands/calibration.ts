import { calibrationEditSchema, calibrationStepSchema } from "../schemas/calibration";
import { confirmed, readablePath, source, takes, writablePath } from "./command";

// Each change takes effect at once, is stored for that camera or file, and shows in the source's state.

export const calibrationCommands = {
  /** Averages the next frames, or in a file those from the current one. Too few, or an uneven scene, must be confirmed. */
  "calibration.measure": takes({ source, step: calibrationStepSchema, confirmed }).gives(),
  /** Clearing a part must be confirmed. */
  "calibration.edit": takes({ source, edit: calibrationEditSchema, confirmed }).gives(),
  /** Sets the camera as it was when the calibration was made. A setting that can do harm must be confirmed. */
  "calibration.restoreSettings": takes({ source, confirmed }).gives(),
  /** A recording goes back to the calibration that it carries. */
  "calibration.remove": takes({ source, confirmed }).gives(),
  /** Replacing a calibration, or taking another camera's, must be confirmed. */
  "calibration.load": takes({ source, path: readablePath(), confirmed }).gives(),
  "calibration.save": takes({ source, path: writablePath(), confirmed }).gives<{ path: string }>(),
};
