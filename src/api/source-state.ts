import type { CalibrationSummary } from "../core/calibration/calibration-summary";
import type { FrameCounters, SourceInfo } from "../core/source";
import type { StoredUnit } from "../core/units";
import type { AnalysisState } from "./analysis-state";
import type { PlaybackState } from "./playback-state";
import type { RecordingState } from "./recording-state";
import type { AlarmsState, LogState, TrendState } from "./watch-states";

export type SourceKind = "camera" | "simulated" | "file" | "stream";

export type SourceStatus =
  | "connecting"
  /** Frames are arriving. */
  | "live"
  /** A file is open, or a camera that was given no video link. */
  | "ready"
  /** The camera is meant to be silent, as when it waits for a trigger. */
  | "idle"
  /** The stream stalled or the link was lost. It is being tried again. */
  | "reconnecting"
  /** A pipe has closed. */
  | "ended"
  | "failed";

/** How a source is to be read, where its data does not say. */
export interface SourceOptions {
  /** Kelvin per count, as `--scale`. */
  scale?: number;
  /** What a file's plain numbers are, whatever it says itself. */
  unit?: StoredUnit;
  /** As `--as`. */
  layout?: string;
  /** As `--no-calibration`. */
  uncalibrated?: boolean;
}

export interface SourceAddress extends SourceOptions {
  /** As on the command line: a path, "sim:boson-640" or "boson:serial=…". */
  spec: string;
}

/** All that a client shows about an open source, apart from its frames and its workspace. */
export interface SourceState {
  id: string;
  address: SourceAddress;
  kind: SourceKind;
  status: SourceStatus;
  /** Why it is reconnecting or has failed. */
  problem?: string;
  info: SourceInfo;
  counters: FrameCounters;
  /** Frames that arrived, and are in any recording, but that measuring had no time for. Absent while there are none. */
  unmeasured?: number;
  /** By name, each feature that has stopped on a fault, with a sentence that says so. */
  faults?: Record<string, string>;
  /** As measured over the last seconds. */
  framesPerSecond: number;
  warnings: string[];
  /** Of a file. */
  frameCount?: number;
  playback?: PlaybackState;
  analysis?: AnalysisState;
  /** Present where the source has a host calibration. */
  calibration?: CalibrationSummary & {
    origin: "stored" | "recording";
    /** The ids of the camera's settings that differ from when it was made. It is left out while there are any. */
    changedSettings: string[];
  };
  /** Present while a live source is armed or being recorded. */
  recording?: RecordingState;
  /** Of a file. */
  trend?: TrendState;
  /** Absent until an alarm has been raised or could not be judged. */
  alarms?: AlarmsState;
  /** Present while readings are being logged. */
  log?: LogState;
  /** Present where the camera's control link is open. `revision` rises whenever a setting may have changed. */
  settings?: { revision: number; hasFfc: boolean };
  /** What closing the source would interrupt, as a sentence. Closing then needs a confirmation. */
  busy?: string;
}
