import type { ReactElement } from "react";
import { alarmName } from "../../core/alarms/alarm-wording";
import { channelsOf } from "../../core/measure/channels";
import { Field } from "../ui/field";
import { Select } from "../ui/select";
import { useWorkspace } from "../workspace/store";

/** No alarm's id can be this. */
const ANY = "*";

interface AlarmChoiceProps {
  source: string;
  /** Null takes any. */
  alarmId: string | null;
  onChange(alarmId: string | null): void;
}

/** Which alarm starts or ends a recording. */
export function AlarmChoice({ source, alarmId, onChange }: AlarmChoiceProps): ReactElement {
  const workspace = useWorkspace(source, (whole) => whole);
  const channels = channelsOf(workspace);
  const canFire = workspace.alarms.some(({ id, enabled }) => enabled && (alarmId ?? id) === id);
  const options = [
    { value: ANY, label: "Any alarm" },
    ...workspace.alarms.map((alarm) => ({ value: alarm.id, label: alarmName(alarm, channels) })),
  ];
  return (
    <Field label="Alarm" hint={!canFire && "No such alarm is on. Add one in the Alarms tab."}>
      <Select
        value={options.find(({ value }) => value === (alarmId ?? ANY))?.value}
        placeholder="(deleted)"
        options={options}
        onChange={(chosen) => onChange(chosen === ANY ? null : chosen)}
      />
    </Field>
  );
}
