import { FilterChain } from "../filters/filter-chain";
import type { Frame } from "../frame";
import type { Workspace } from "../workspace";
import { type Readings, takeReadings } from "./readings";

export interface MeasuredFrame {
  /** As the camera gave it. */
  raw: Frame;
  /** What was measured. */
  frame: Frame;
  readings: Readings;
}

/** The way from a raw frame to its readings, the same for the window, the command line and scripts. */
export class FramePipeline {
  readonly filters = new FilterChain();

  /** Takes each frame of one source in turn. The same frame may be given again, after a change of workspace. */
  process(raw: Frame, workspace: Workspace): MeasuredFrame {
    const frame = this.filtered(raw, workspace);
    return { raw, frame, readings: takeReadings(frame, workspace) };
  }

  /** Without the readings, for a frame that only fills the filters. */
  filtered(raw: Frame, workspace: Workspace): Frame {
    return this.filters.apply(raw, workspace);
  }
}
