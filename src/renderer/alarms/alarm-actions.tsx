import { BellPlus, CheckCheck } from "lucide-react";
import { type Alarm, alarmDefaults, MAX_ALARMS } from "../../core/alarms/alarm";
import { type Channel, channelsOf } from "../../core/measure/channels";
import { type Action, sourceAction } from "../actions/action";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";
import { readableFrame } from "../frames/frame-feed";
import { newId } from "../regions/edit-regions";
import { selectedRegion } from "../regions/selection";
import { showPanel } from "../shell/layout-store";
import { sourceState, useSources } from "../sources/store";
import { openDialog } from "../ui/open-dialog";
import { workspaceOf } from "../workspace/store";
import { AlarmDialog } from "./alarm-dialog";
import { suggestedLimits } from "./suggested-limits";

export function editAlarm(source: string, alarm: Alarm): void {
  openDialog((close) => <AlarmDialog source={source} alarm={alarm} onClose={close} />);
}

/** Only what the window has been told of: an alarm that is raised this moment stays unacknowledged. */
export function acknowledgeShown(source: string): void {
  const episode = sourceState(source)?.alarms?.pending.at(-1)?.id;
  if (episode !== undefined) void attempt(engine.call("alarms.acknowledge", { source, episode, andEarlier: true }));
}

export function addAlarmOn(source: string, { id, auxiliary }: Pick<Channel, "id" | "auxiliary">): void {
  const unit = auxiliary?.unit ?? readableFrame(source)?.readings.unit ?? "K";
  const rule = { channel: id, condition: "above", unit } as const;
  showPanel("dock", "alarms");
  editAlarm(source, { ...alarmDefaults, id: newId(), ...rule, ...suggestedLimits(source, rule) });
}

export const addAlarm: Action = sourceAction({
  id: "alarms.add",
  label: "Add an alarm…",
  group: "Capture",
  icon: BellPlus,
  keys: ["Shift+A"],
  when: ({ id }) => workspaceOf(id).alarms.length < MAX_ALARMS,
  run: ({ id: source }) => {
    const selected = selectedRegion(source)?.id;
    // With nothing selected, the first without a region is the image's maximum.
    addAlarmOn(source, channelsOf(workspaceOf(source)).find(({ region }) => region === selected)!);
  },
});

export const acknowledgeAll: Action = {
  id: "alarms.acknowledge",
  usesFields: () => false,
  label: "Acknowledge all alarms",
  group: "Capture",
  icon: CheckCheck,
  keys: ["Q"],
  enabled: () => useSources.getState().sources.some(({ alarms }) => alarms?.unacknowledged),
  run: () => {
    for (const { id } of useSources.getState().sources) acknowledgeShown(id);
  },
};

export const alarmActions: Action[] = [addAlarm, acknowledgeAll];
