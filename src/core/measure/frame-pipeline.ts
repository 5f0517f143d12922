import type { HostCorrection } from "../calibration/host-correction";
import { FilterChain } from "../filters/filter-chain";
import type { Frame } from "../frame";
import type { Workspace } from "../workspace";
import { FrameMeter } from "./frame-meter";
import { type Readings, takeReadings } from "./readings";
import type { Tally } from "./tally";

export interface MeasuredFrame {
  /** As the camera gave it. */
  raw: Frame;
  /** After the host calibration, and before the filters. `raw` itself where there is none. */
  calibrated: Frame;
  /** What was measured. */
  frame: Frame;
  readings: Readings;
  /** Of a large frame, so that its painter need not count it again. */
  tally?: Tally;
}

/** The way from a raw frame to its readings, the same for the window, the command line and scripts. */
export class FramePipeline {
  readonly filters = new FilterChain();
  readonly #correctionNow: () => HostCorrection | undefined;

  constructor(correctionNow: () => HostCorrection | undefined) {
    this.#correctionNow = correctionNow;
  }

  calibrated(raw: Frame): Frame {
    return this.#correctionNow()?.apply(raw) ?? raw;
  }

  /** Takes each frame of one source in turn. The same frame may be given again, after a change of workspace. */
  process(raw: Frame, workspace: Workspace, calibrated = this.calibrated(raw)): MeasuredFrame {
    const frame = this.filters.apply(calibrated, workspace);
    const meter = new FrameMeter(frame);
    const readings = takeReadings(frame, workspace, meter);
    return { raw, calibrated, frame, readings, tally: meter.tally };
  }

  /** Without the readings, for a frame that only fills the filters. */
  filtered(raw: Frame, workspace: Workspace): Frame {
    return this.filters.apply(this.calibrated(raw), workspace);
  }
}
