import type { Alarm } from "./alarms/alarm";
import { type Filters, noFilters } from "./filters/filters";
import { defaultView, type View } from "./image/view";
import { defaultLoggingOptions, type LoggingOptions } from "./logging/logging-options";
import type { Auxiliary } from "./measure/auxiliary";
import type { Difference, Region } from "./measure/region";
import type { ParameterOverrides } from "./radiometry/parameters";
import { defaultTolerances, type Tolerances } from "./radiometry/tolerances";
import { defaultRecordingOptions, type RecordingOptions } from "./recording/recording-options";
import { defaultTrendOptions, type TrendOptions } from "./trend/trend-options";
import type { WindowLayout } from "./window-layout";

/** What the user has set up for one source. */
export interface Workspace {
  regions: Region[];
  differences: Difference[];
  /** The values from outside the image, such as telemetry, that are followed as channels. */
  auxiliaries: Auxiliary[];
  /** As the user gave it. Null takes the source's. */
  horizontalFovDeg: number | null;
  /** How far off the user thinks these two parameters may be. */
  tolerances: Tolerances;
  /** Only those the user changed. The rest stay as the frame's calibration has them. */
  parameters: ParameterOverrides;
  filters: Filters;
  view: View;
  recording: RecordingOptions;
  trend: TrendOptions;
  alarms: Alarm[];
  /** The window sounds while an alarm waits to be acknowledged. */
  alarmSound: boolean;
  logging: LoggingOptions;
  /** Null keeps the window as it is. */
  layout: WindowLayout | null;
}

export const emptyWorkspace: Workspace = {
  regions: [],
  differences: [],
  auxiliaries: [],
  horizontalFovDeg: null,
  tolerances: defaultTolerances,
  parameters: {},
  filters: noFilters,
  view: defaultView,
  recording: defaultRecordingOptions,
  trend: defaultTrendOptions,
  alarms: [],
  alarmSound: false,
  logging: defaultLoggingOptions,
  layout: null,
};
