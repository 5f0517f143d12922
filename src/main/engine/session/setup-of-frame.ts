import type { MeasuredFrame } from "../../../core/measure/frame-pipeline";
import { type MeasuringSetup, measuringSetup } from "../../../core/measure/measuring-setup";
import type { Session } from "./feature";

/** How a frame was measured that the session has just given. */
export function setupOfFrame(session: Session, { raw, calibrated }: MeasuredFrame): MeasuringSetup {
  const revision =
    calibrated.calibration === raw.calibration && calibrated.counts === raw.counts
      ? undefined
      : session.source.calibration.revision;
  return measuringSetup(calibrated.calibration, session.workspace, revision);
}
