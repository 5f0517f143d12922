import { channelsOf } from "../measure/channels";
import type { InvalidReason } from "../measure/validity";
import type { Workspace } from "../workspace";
import { LOST_STREAM_ID, LOST_STREAM_NAME } from "./alarm";
import type { AlarmEpisode } from "./alarm-episode";
import { alarmName, alarmRule, channelLabel } from "./alarm-wording";

/** One alarm as a script is told of it. */
export interface AlarmReport {
  id: string;
  name: string;
  rule: string;
  state: "raised" | "clear" | "unjudged" | "off";
  /** Why it cannot be judged now. A raised alarm stays raised meanwhile. */
  reason?: InvalidReason;
  /** Frames of the source that it has not seen, because measuring fell behind. Absent while there are none. */
  unmeasured?: number;
  /** Its episodes that nobody has acknowledged, so that a script which polls misses none. */
  unacknowledged: number;
}

export interface AlarmStatus {
  raised: AlarmEpisode[];
  unacknowledged: AlarmEpisode[];
  /** By id, the alarms that are on but cannot be judged. */
  unjudged: Record<string, InvalidReason>;
  unmeasured?: number;
}

/** The workspace's alarms, and that of a lost stream while there is something to tell of it. */
export function alarmReports(workspace: Workspace, status: AlarmStatus): AlarmReport[] {
  const { raised, unacknowledged, unjudged, unmeasured } = status;
  const channels = channelsOf(workspace);
  const report = (id: string, name: string, rule: string, enabled = true): AlarmReport => {
    const isRaised = raised.some(({ alarmId }) => alarmId === id);
    const reason = enabled && Object.hasOwn(unjudged, id) ? unjudged[id] : undefined;
    return {
      id,
      name,
      rule,
      state: !enabled ? "off" : isRaised ? "raised" : reason ? "unjudged" : "clear",
      ...(reason && { reason }),
      ...(enabled && unmeasured && { unmeasured }),
      unacknowledged: unacknowledged.filter(({ alarmId }) => alarmId === id).length,
    };
  };
  const lost = report(LOST_STREAM_ID, LOST_STREAM_NAME, "No frames arrive");
  return [
    ...workspace.alarms.map((alarm) =>
      report(alarm.id, alarmName(alarm, channels), alarmRule(alarm, channelLabel(alarm, channels), "C"), alarm.enabled),
    ),
    ...(lost.state === "raised" || lost.unacknowledged > 0 ? [lost] : []),
  ];
}
