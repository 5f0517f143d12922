import type { HostCorrection } from "../calibration/host-correction";
import { FilterChain } from "../filters/filter-chain";
import type { Filters } from "../filters/filters";
import type { Frame } from "../frame";
import type { Workspace } from "../workspace";
import { FrameMeter } from "./frame-meter";
import { type Readings, takeReadings } from "./readings";
import type { Tally } from "./tally";
import type { StreamCondition, Validity } from "./validity";
import { validityOf } from "./validity";

export interface MeasuredFrame {
  /** As the camera gave it. */
  raw: Frame;
  /** After the host calibration, and before the filters. `raw` itself where there is none. */
  calibrated: Frame;
  /** What was measured. */
  frame: Frame;
  readings: Readings;
  validity: Validity;
  /** Of a large frame, so that its painter need not count it again. */
  tally?: Tally;
}

/** The way from a raw frame to its readings, the same for the window, the command line and scripts. */
export class FramePipeline {
  readonly filters: FilterChain;
  readonly #correctionNow: () => HostCorrection | undefined;

  constructor(correctionNow: () => HostCorrection | undefined, filters = new FilterChain()) {
    this.filters = filters;
    this.#correctionNow = correctionNow;
  }

  calibrated(raw: Frame): Frame {
    return this.#correctionNow()?.apply(raw) ?? raw;
  }

  /** Takes each frame of one source in turn. The same frame may be given again, after a change of workspace. */
  process(
    raw: Frame,
    workspace: Workspace,
    condition: StreamCondition = {},
    calibrated = this.calibrated(raw),
  ): MeasuredFrame {
    const frame = this.filters.apply(calibrated, workspace, condition.gapMs !== undefined);
    const meter = new FrameMeter(frame);
    const readings = takeReadings(frame, workspace, meter);
    const validity = validityOf(frame, readings, workspace, condition);
    return { raw, calibrated, frame, readings, validity, tally: meter.tally };
  }

  /** For a frame that only fills the filters. */
  feed(raw: Frame, filters: Filters, { gapMs }: StreamCondition): void {
    this.filters.feed(this.calibrated(raw), filters, gapMs !== undefined);
  }

  /** For a frame that must leave no trace in the filters. */
  forked(): FramePipeline {
    return new FramePipeline(this.#correctionNow, this.filters.forked());
  }
}
