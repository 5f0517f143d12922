import type { CallsOf } from "../session/feature";
import { alarmFeature } from "./alarms/alarm-feature";
import { analysisFeature } from "./analysis/analysis-feature";
import { calibrationFeature } from "./calibration/calibration-feature";
import { cameraFeature } from "./camera/camera-feature";
import { exportFeature } from "./export/export-feature";
import { filterFeature } from "./filters/filter-feature";
import { logFeature } from "./log/log-feature";
import { playbackFeature } from "./playback/playback-feature";
import { profileFeature } from "./profiles/profile-feature";
import { readingsFeature } from "./readings/readings-feature";
import { recordingFeature } from "./recording/recording-feature";
import { snapshotFeature } from "./snapshots/snapshot-feature";
import { trendFeature } from "./trend/trend-feature";

/** What a source does in the window and under `serve`. Their hooks run in this order. */
export const features = [
  // One a line.
  cameraFeature,
  profileFeature,
  playbackFeature,
  readingsFeature,
  snapshotFeature,
  exportFeature,
  analysisFeature,
  calibrationFeature,
  filterFeature,
  recordingFeature,
  trendFeature,
  // Before the log, which notes an alarm in that frame's row.
  alarmFeature,
  logFeature,
] as const;

export type FeatureCalls = CallsOf<typeof features>;
