import { type ReactElement, useState } from "react";
import { type Alarm, type AlarmCondition, alarmRanges, isRate } from "../../core/alarms/alarm";
import { alarmFormat, alarmValueText, channelLabel } from "../../core/alarms/alarm-wording";
import { limits } from "../../core/limits";
import { channelsOf, channelValue } from "../../core/measure/channels";
import { useFrame } from "../frames/use-frame";
import { useUnit } from "../preferences/store";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Field } from "../ui/field";
import { NumberField } from "../ui/number-field";
import type { NumberRules } from "../ui/number-text";
import { Select } from "../ui/select";
import { Switch } from "../ui/switch";
import { TextField } from "../ui/text-field";
import { editWorkspace } from "../workspace/history";
import { useWorkspace, workspaceOf } from "../workspace/store";
import { suggestedLimits } from "./suggested-limits";

const conditions: { value: AlarmCondition; label: string }[] = [
  { value: "above", label: "Above" },
  { value: "below", label: "Below" },
  { value: "rising", label: "Rising faster than" },
  { value: "falling", label: "Falling faster than" },
];

/** Within the stored range in every unit. */
const LARGEST_TYPED = 1e11;

/** From a format in Celsius, where a temperature and a difference have different symbols. */
const degreesOf = ({ symbol }: { symbol: string }): NumberRules["degrees"] =>
  symbol === "°C" ? "absolute" : symbol === "K" ? "difference" : undefined;

interface AlarmDialogProps {
  source: string;
  /** One of the workspace's, or a new one. */
  alarm: Alarm;
  onClose(): void;
}

export function AlarmDialog({ source, alarm: given, onClose }: AlarmDialogProps): ReactElement {
  const [alarm, setAlarm] = useState(given);
  const [typedLimit, setTypedLimit] = useState(false);
  const channels = channelsOf(useWorkspace(source, (whole) => whole));
  const isNew = useWorkspace(source, ({ alarms }) => !alarms.some(({ id }) => id === given.id));
  const now = useFrame(source, ({ readings }) => ({
    unit: readings.unit,
    value: channelValue(alarm.channel, readings),
  }));
  const unit = useUnit();
  const unitOf = (channel: string): string =>
    channels.find(({ id }) => id === channel)?.auxiliary?.unit ?? now?.unit ?? alarm.unit;
  const limit = alarmFormat(alarm, unit);
  const margin = alarmFormat(alarm, unit, "hysteresis");
  const change = (changes: Partial<Alarm>): void => setAlarm((before) => ({ ...before, ...changes }));

  /** A limit that the user gave stays for as long as it means the same. */
  const rewatch = (changes: Partial<Pick<Alarm, "channel" | "condition">>): void => {
    const next = { ...alarm, ...changes, unit: unitOf(changes.channel ?? alarm.channel) };
    const sameKind = alarmFormat(next, "C").symbol === alarmFormat(alarm, "C").symbol;
    change(sameKind && (typedLimit || !isNew) ? next : { ...next, ...suggestedLimits(source, next) });
  };

  const save = (): void => {
    const { alarms } = workspaceOf(source);
    editWorkspace(source, {
      alarms: isNew ? [...alarms, alarm] : alarms.map((each) => (each.id === alarm.id ? alarm : each)),
    });
    onClose();
  };

  const present =
    typeof now?.value === "number" &&
    alarmValueText({ ...alarm, condition: "above", unit: unitOf(alarm.channel) }, now.value, unit);
  const clearsAt = alarm.threshold + (alarm.condition === "below" ? alarm.hysteresis : -alarm.hysteresis);
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button look="primary" type="submit">
        {isNew ? "Add" : "Save"}
      </Button>
    </>
  );

  return (
    <Dialog title={isNew ? "New alarm" : "Edit alarm"} onClose={onClose} onSubmit={save} footer={footer}>
      <div className="alarm-form stack">
        <Field label="Name">
          <TextField
            value={alarm.name}
            placeholder={channelLabel(alarm, channels)}
            maxLength={limits.nameLength}
            onChange={(name) => change({ name })}
          />
        </Field>
        <Field label="Reading" hint={present ? `Now ${present}.` : "It has no value now."}>
          <Select
            value={alarm.channel}
            options={channels.map(({ id, label }) => ({ value: id, label }))}
            onChange={(channel) => rewatch({ channel })}
          />
        </Field>
        <Field label="Condition">
          <Select value={alarm.condition} options={conditions} onChange={(condition) => rewatch({ condition })} />
        </Field>
        <Field label="Limit">
          <NumberField
            value={limit.toUser(alarm.threshold)}
            unit={limit.symbol}
            degrees={degreesOf(alarmFormat(alarm, "C"))}
            min={isRate(alarm) ? 0 : -LARGEST_TYPED}
            max={LARGEST_TYPED}
            onChange={(typed) => {
              setTypedLimit(true);
              change({ threshold: limit.fromUser(typed) });
            }}
          />
        </Field>
        {isRate(alarm) && (
          <Field label="Rate over" hint="A longer time is steadier, and slower to react.">
            <NumberField
              value={alarm.windowS}
              unit="s"
              {...alarmRanges.windowS}
              onChange={(windowS) => change({ windowS })}
            />
          </Field>
        )}
        <Field label="Hysteresis" hint={`It clears at ${alarmValueText(alarm, clearsAt, unit)}.`}>
          <NumberField
            value={margin.toUser(alarm.hysteresis)}
            unit={margin.symbol}
            degrees={degreesOf(alarmFormat(alarm, "C", "hysteresis"))}
            min={0}
            max={LARGEST_TYPED}
            step={0.1}
            onChange={(typed) => change({ hysteresis: margin.fromUser(typed) })}
          />
        </Field>
        <Field label="Hold time" hint="How long the limit must be passed before the alarm is raised.">
          <NumberField value={alarm.holdS} unit="s" {...alarmRanges.holdS} onChange={(holdS) => change({ holdS })} />
        </Field>
        <Field label="Take a snapshot">
          <Switch checked={alarm.snapshot} onChange={(snapshot) => change({ snapshot })} />
        </Field>
      </div>
    </Dialog>
  );
}
