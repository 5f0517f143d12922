import { csvRow } from "../csv-row";
import { localTime } from "../local-time";
import type { TemperatureUnit } from "../units";
import type { AlarmEpisode } from "./alarm-episode";
import { alarmFormat, alarmRule } from "./alarm-wording";

export function episodesCsv(episodes: AlarmEpisode[], unit: TemperatureUnit): string {
  const rows = episodes.map(({ name, cause, raisedMs, clearedMs, worst, acknowledged, index, snapshot = "" }) => {
    const format = "alarm" in cause && worst !== undefined && alarmFormat(cause.alarm, unit);
    return [
      localTime(raisedMs),
      clearedMs === undefined ? "" : localTime(clearedMs),
      name,
      "alarm" in cause ? alarmRule(cause.alarm, cause.label, unit) : cause.problem,
      ...(format ? [{ value: format.toUser(worst), decimals: format.decimals + 1 }, format.symbol] : ["", ""]),
      index !== undefined ? "" : acknowledged ? "yes" : "no",
      index ?? "",
      snapshot,
    ];
  });
  return [["Raised", "Cleared", "Alarm", "Cause", "Worst", "Unit", "Acknowledged", "Frame", "Snapshot"], ...rows]
    .map(csvRow)
    .join("");
}
