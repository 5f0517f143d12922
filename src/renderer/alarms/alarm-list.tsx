import { Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import type { Alarm } from "../../core/alarms/alarm";
import { alarmName, alarmRule, channelLabel } from "../../core/alarms/alarm-wording";
import { channelsOf } from "../../core/measure/channels";
import { reasonLabels } from "../../core/measure/validity";
import { useUnit } from "../preferences/store";
import { useSource } from "../sources/store";
import { IconButton } from "../ui/button";
import { Badge } from "../ui/messages";
import { Switch } from "../ui/switch";
import { editWorkspace } from "../workspace/history";
import { useWorkspace } from "../workspace/store";
import { editAlarm } from "./alarm-actions";

export function AlarmList({ source }: { source: string }): ReactElement {
  const workspace = useWorkspace(source, (whole) => whole);
  const { pending = [], reasons = {} } = useSource(source, (state) => state.alarms) ?? {};
  const unit = useUnit();
  const channels = channelsOf(workspace);
  const replace = (old: Alarm, ...replacement: Alarm[]): void =>
    editWorkspace(source, { alarms: workspace.alarms.flatMap((each) => (each === old ? replacement : each)) });
  return (
    <ul className="alarm-list" aria-label="Alarms">
      {workspace.alarms.map((alarm) => {
        const name = alarmName(alarm, channels);
        const rule = alarmRule(alarm, alarm.name.trim() ? channelLabel(alarm, channels) : "", unit).trim();
        const raised = pending.some(({ alarmId, clearedMs }) => alarmId === alarm.id && clearedMs === undefined);
        return (
          <li key={alarm.id} className="row">
            <Switch
              label={`Watch ${name}`}
              checked={alarm.enabled}
              onChange={(enabled) => replace(alarm, { ...alarm, enabled })}
            />
            <button type="button" className="alarm-rule grow" title="Edit" onClick={() => editAlarm(source, alarm)}>
              <span className="truncate">{name}</span>{" "}
              <span className="truncate hint">
                {rule}
                {alarm.holdS > 0 && ` for ${alarm.holdS} s`}
              </span>
            </button>
            {raised && <Badge level="error">Raised</Badge>}
            {Object.hasOwn(reasons, alarm.id) && <Badge level="warning">{reasonLabels[reasons[alarm.id]!]}</Badge>}
            <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => replace(alarm)} />
          </li>
        );
      })}
    </ul>
  );
}
