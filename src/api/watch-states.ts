import type { AlarmEpisode } from "../core/alarms/alarm-episode";
import type { InvalidReason } from "../core/measure/validity";
import type { TemperatureUnit } from "../core/units";

/** How far a file's trend is from matching its workspace. */
export interface TrendState {
  /** "stale" has not been computed for this workspace. "stopped" was cancelled, or failed with a `problem`. */
  phase: "stale" | "computing" | "complete" | "stopped";
  fraction: number;
  problem?: string;
  /** Rises whenever what is to be computed changes. */
  revision: number;
}

export interface AlarmsState {
  /** Oldest first: all that are raised now, and the latest of those that are over but not acknowledged. */
  pending: AlarmEpisode[];
  unacknowledged: number;
  /** The ids of alarms that are on but have no reading to judge. */
  blind: string[];
  /** Why, by the same ids. */
  reasons: Record<string, InvalidReason>;
  /** Rises whenever the list of episodes changes. */
  revision: number;
}

export interface LogState {
  path: string;
  intervalS: number;
  unit: TemperatureUnit;
  /** Those on the disk. */
  rows: number;
  /** The columns that stay empty, since their readings were deleted. */
  missing: string[];
  /** Why rows are waiting for the disk. */
  problem?: string;
}
