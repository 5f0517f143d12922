import type { ReactElement } from "react";
import { describeEpisode } from "../../core/alarms/alarm-episode";
import { alarmName } from "../../core/alarms/alarm-wording";
import { channelsOf } from "../../core/measure/channels";
import type { InvalidReason } from "../../core/measure/validity";
import { useUnit } from "../preferences/store";
import { showPanel } from "../shell/layout-store";
import { activate, useSource, useSourceIds } from "../sources/store";
import { Button } from "../ui/button";
import { Badge, Banner } from "../ui/messages";
import { useWorkspace } from "../workspace/store";
import { acknowledgeShown } from "./alarm-actions";
import { useAlarmSound } from "./alarm-sound";

const unjudgedBecause: Record<InvalidReason, string> = {
  stale: "There is no current reading.",
  frozen: "The video is frozen.",
  ffc: "A flat-field correction is running.",
  "warming-up": "The readings have not settled yet.",
  implausible: "The reading is implausible.",
  "no-radiometry": "The image is in another unit.",
  gap: "Frames are missing.",
  "no-pixels": "The region has no valid pixels, or is gone.",
  "no-value": "The value does not arrive in the alarm's unit, or is not followed in the Telemetry panel.",
  "out-of-range": "The reading is beyond the camera's range.",
};

export function AlarmBanners(): ReactElement[] {
  const sources = useSourceIds();
  return sources.map((source) => <SourceAlarms key={source} source={source} named={sources.length > 1} />);
}

/** Stays until the alarm is both over and acknowledged, so that one that came and went unseen is still there. */
function SourceAlarms({ source, named }: { source: string; named: boolean }): ReactElement {
  const { alarms: state, name } = useSource(source, ({ alarms, info }) => ({ alarms, name: info.name })) ?? {};
  const workspace = useWorkspace(source, (whole) => whole);
  const { pending = [], unacknowledged = 0, reasons = {} } = state ?? {};
  const unit = useUnit();
  const heldBack = useAlarmSound(workspace.alarmSound && unacknowledged > 0);
  const raised = pending.filter(({ clearedMs }) => clearedMs === undefined);
  const foremost = raised.findLast(({ acknowledged }) => !acknowledged) ?? raised.at(-1) ?? pending.at(-1);
  const others = unacknowledged + raised.filter(({ acknowledged }) => acknowledged).length - 1;
  // A rate's window fills by itself within moments, which the list shows without pushing the image about.
  const unjudged = workspace.alarms.filter(({ id }) => Object.hasOwn(reasons, id) && reasons[id] !== "warming-up");
  const causes = new Set(unjudged.map(({ id }) => unjudgedBecause[reasons[id]!]));
  const prefix = named ? `${name}: ` : "";
  const show = (
    <Button
      look="quiet"
      onClick={() => {
        activate(source);
        showPanel("dock", "alarms");
      }}
    >
      Show alarms
    </Button>
  );
  const acknowledge = unacknowledged > 0 && (
    <Button onClick={() => acknowledgeShown(source)}>{unacknowledged > 1 ? "Acknowledge all" : "Acknowledge"}</Button>
  );
  return (
    <>
      {foremost && (
        <Banner
          level={raised.length > 0 ? "error" : "warning"}
          actions={
            <>
              {show}
              {acknowledge}
            </>
          }
        >
          <b>{raised.length > 0 ? "Alarm." : "Alarm over."}</b> {prefix}
          {describeEpisode(foremost, unit)}
          {others > 0 && `, and ${others} more`}
          {heldBack && " (click the page to allow its sound)"}
        </Banner>
      )}
      {unjudged.length > 0 && (
        <Banner level="warning" actions={show}>
          {prefix}Not being watched: {unjudged.map((alarm) => alarmName(alarm, channelsOf(workspace))).join(", ")}.{" "}
          {[...causes].join(" ")}
        </Banner>
      )}
    </>
  );
}

/** On the dock's tab. */
export function AlarmCount({ source }: { source: string }): ReactElement | null {
  const count = useSource(source, ({ alarms }) => alarms?.unacknowledged);
  return count ? <Badge level="error">{count}</Badge> : null;
}
