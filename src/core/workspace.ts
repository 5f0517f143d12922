import { defaultView, type View } from "./image/view";
import type { Region } from "./measure/region";
import type { ParameterOverrides } from "./radiometry/parameters";
import { defaultRecordingOptions, type RecordingOptions } from "./recording/recording-options";
import type { WindowLayout } from "./window-layout";

/** What the user has set up for one source. */
export interface Workspace {
  regions: Region[];
  /** Only those the user changed. The rest stay as the frame's calibration has them. */
  parameters: ParameterOverrides;
  view: View;
  recording: RecordingOptions;
  /** Null keeps the window as it is. */
  layout: WindowLayout | null;
}

export const emptyWorkspace: Workspace = {
  regions: [],
  parameters: {},
  view: defaultView,
  recording: defaultRecordingOptions,
  layout: null,
};
