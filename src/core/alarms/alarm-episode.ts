import type { TemperatureUnit } from "../units";
import type { Alarm } from "./alarm";
import { alarmRule } from "./alarm-wording";

/** One alarm from when it was raised until it cleared. */
export interface AlarmEpisode {
  /** Rises from one episode of a source to the next. */
  id: number;
  alarmId: string;
  name: string;
  /** The rule as it then stood with its channel's label, or why the stream was lost. */
  cause: { alarm: Alarm; label: string } | { problem: string };
  raisedMs: number;
  clearedMs?: number;
  /** The value that lay furthest beyond the threshold. */
  worst?: number;
  /** Of the frames that raised and cleared it, in a file. */
  index?: number;
  clearedIndex?: number;
  acknowledged: boolean;
  /** The path of the snapshot that it took. */
  snapshot?: string;
}

/** Those of a file's episodes that are raised at that frame, as they then stood. */
export function raisedAt(episodes: AlarmEpisode[], frameIndex: number): AlarmEpisode[] {
  return episodes
    .filter(
      ({ index = 0, clearedIndex = Number.POSITIVE_INFINITY }) => index <= frameIndex && frameIndex < clearedIndex,
    )
    .map((episode) => ({ ...episode, clearedMs: undefined, clearedIndex: undefined, acknowledged: true }));
}

/** "Overheating: Regulator max above 80.00 °C". */
export function describeEpisode({ name, cause }: AlarmEpisode, unit: TemperatureUnit): string {
  if ("problem" in cause) return `${name}: ${cause.problem}`;
  const rule = alarmRule(cause.alarm, cause.label, unit);
  return name === cause.label ? rule : `${name}: ${rule}`;
}
