import type { ReactElement } from "react";
import { type Alarm, isRate } from "../../../core/alarms/alarm";
import { describeEpisode } from "../../../core/alarms/alarm-episode";
import { MAX_EPISODES } from "../../../core/alarms/alarm-watch";
import { alarmName, alarmRule, alarmValueText, channelLabel, formatLasted } from "../../../core/alarms/alarm-wording";
import { channelsOf } from "../../../core/measure/channels";
import type { TemperatureUnit } from "../../../core/units";
import { dateAndTime } from "../image-origin";
import type { SourceHistory } from "../report";
import { PaperTable } from "./paper-table";

export function AlarmsPart({ history, unit }: { history: SourceHistory; unit: TemperatureUnit }): ReactElement | null {
  const { workspace, episodes, blind } = history;
  if (workspace.alarms.length + episodes.length === 0) return null;
  const channels = channelsOf(workspace);

  const outcome = ({ id, enabled }: Alarm): string => {
    const count = episodes.filter(({ alarmId }) => alarmId === id).length;
    const now = !enabled ? "Off" : blind.includes(id) ? "Cannot be judged" : undefined;
    return [now, count > 0 && `${count} ${count === 1 ? "event" : "events"}`].filter(Boolean).join(", ") || "No event";
  };
  const rules = workspace.alarms.map((alarm) => {
    const rule = [
      alarmRule(alarm, channelLabel(alarm, channels), unit),
      isRate(alarm) && `over ${alarm.windowS} s`,
      alarm.holdS > 0 && `for ${alarm.holdS} s`,
    ];
    return [alarmName(alarm, channels), rule.filter(Boolean).join(" "), outcome(alarm)];
  });
  const events = episodes.map((episode) => {
    const { cause, raisedMs, clearedMs, worst, index } = episode;
    const open = index === undefined ? "Still raised" : "To the end";
    return [
      describeEpisode(episode, unit),
      index === undefined ? dateAndTime(raisedMs) : `Frame ${index}`,
      clearedMs === undefined ? open : formatLasted(clearedMs - raisedMs),
      "alarm" in cause && worst !== undefined && alarmValueText(cause.alarm, worst, unit),
    ];
  });
  return (
    <section className="together">
      <h3>Alarms</h3>
      {rules.length > 0 && <PaperTable headings={["Alarm", "Rule", "Outcome"]} textColumns={2} rows={rules} />}
      {episodes.length >= MAX_EPISODES && <p className="warning">Only the latest {MAX_EPISODES} events are kept.</p>}
      {events.length > 0 && (
        <PaperTable headings={["Event", "Raised", "Lasted", "Worst"]} textColumns={1} rows={events} />
      )}
    </section>
  );
}
