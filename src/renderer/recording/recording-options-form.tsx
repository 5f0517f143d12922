import type { ReactElement } from "react";
import { type RecordingOptions, recordingRanges } from "../../core/recording/recording-options";
import { AlarmChoice } from "../alarms/alarm-choice";
import { useSource } from "../sources/store";
import { Field } from "../ui/field";
import { NumberField } from "../ui/number-field";
import { type Option, Select } from "../ui/select";
import { TextField } from "../ui/text-field";
import { updateWorkspace, useWorkspace, workspaceOf } from "../workspace/store";

const starts: Option<RecordingOptions["start"]>[] = [
  { value: "manual", label: "At once" },
  { value: "delay", label: "After a delay" },
  { value: "clock", label: "At a time of day" },
  { value: "alarm", label: "On an alarm" },
];

type Optional = "intervalS" | "lengthS" | "sizeMb" | "afterAlarmS";

/** `name` says which camera they are for, where there are several. */
export function RecordingOptionsForm({ source, name: cameraName }: { source: string; name?: string }): ReactElement {
  const options = useWorkspace(source, ({ recording }) => recording);
  const underWay = useSource(source, ({ recording }) => recording !== undefined);
  const change = (changes: Partial<RecordingOptions>): void =>
    updateWorkspace(source, { recording: { ...workspaceOf(source).recording, ...changes } });
  const optional = (name: Optional, unit: string, placeholder: string): ReactElement => (
    <NumberField
      value={options[name] ?? undefined}
      {...{ unit, placeholder, ...recordingRanges[name] }}
      onChange={(value) => change({ [name]: value })}
      onClear={() => change({ [name]: null })}
    />
  );
  const alarmChoice = (
    <AlarmChoice source={source} alarmId={options.alarmId} onChange={(alarmId) => change({ alarmId })} />
  );
  return (
    <div className="recording-options stack">
      <h2 className="recording-heading">Recording {cameraName}</h2>
      <Field label="Start" hint={options.start === "alarm" && "After each file it waits for the next alarm."}>
        <Select value={options.start} options={starts} disabled={underWay} onChange={(start) => change({ start })} />
      </Field>
      {options.start === "delay" && (
        <Field label="Delay">
          <NumberField
            value={options.delayS}
            unit="s"
            disabled={underWay}
            {...recordingRanges.delayS}
            onChange={(delayS) => change({ delayS })}
          />
        </Field>
      )}
      {options.start === "clock" && (
        <Field label="Time of day">
          <TextField
            type="time"
            value={options.timeOfDay}
            disabled={underWay}
            onChange={(timeOfDay) => timeOfDay && change({ timeOfDay })}
          />
        </Field>
      )}
      {options.start === "alarm" && alarmChoice}
      <Field label="Pre-trigger" hint="The time before the start, kept in memory.">
        <NumberField
          value={options.preTriggerS || undefined}
          unit="s"
          placeholder="None"
          {...recordingRanges.preTriggerS}
          onChange={(preTriggerS) => change({ preTriggerS })}
          onClear={() => change({ preTriggerS: 0 })}
        />
      </Field>
      <h2 className="recording-heading">Time-lapse</h2>
      <Field label="One frame every">{optional("intervalS", "s", "All frames")}</Field>
      <h2 className="recording-heading">Stop at the first of</h2>
      <Field label="Length">{optional("lengthS", "s", "No limit")}</Field>
      <Field label="Size">{optional("sizeMb", "MB", "No limit")}</Field>
      <Field label="After the alarm ends">{optional("afterAlarmS", "s", "Go on")}</Field>
      {options.start !== "alarm" && options.afterAlarmS !== null && alarmChoice}
    </div>
  );
}
