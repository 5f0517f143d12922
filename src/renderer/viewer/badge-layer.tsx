import { type ReactElement, useLayoutEffect, useRef } from "react";
import type { Notice } from "../../api/events";
import type { StatusFlag } from "../../core/frame";
import { noValueColour, outOfRangeColours } from "../../core/image/painter";
import type { InvalidReason } from "../../core/measure/validity";
import { reasonLabels } from "../../core/measure/validity";
import { USER_CALIBRATED } from "../../core/radiometry/calibration";
import { useFrame } from "../frames/use-frame";
import { IsothermBadges } from "../isotherms/isotherm-badges";
import { Badge } from "../ui/messages";
import { useSize } from "../ui/use-size";
import { updateBadges, useBadges, useStage } from "./store";

const flagBadges: Partial<Record<StatusFlag, [label: string, level: Notice["level"]]>> = {
  overtemperature: ["Overtemperature", "error"],
  ffcRunning: ["FFC running", "warning"],
  ffcImminent: ["FFC imminent", "warning"],
  ffcDesired: ["FFC desired", "info"],
  tableSwitchDesired: ["Table switch desired", "info"],
  shutterLockout: ["Shutter lockout", "warning"],
  overflow: ["Overflow", "warning"],
  lowGain: ["Low gain", "info"],
};

/** The other reasons have a flag's badge or a banner already. */
const doubtBadges: InvalidReason[] = ["stale", "frozen", "warming-up", "implausible"];

/** The conditions of the frame, in a corner of the image. */
export function BadgeLayer(): ReactElement {
  const { source } = useStage();
  const element = useRef<HTMLDivElement>(null);
  const size = useSize(element);
  const corner = useBadges((all) => all[source]?.corner ?? "top-left");
  useLayoutEffect(() => updateBadges(source, size), [source, size]);
  const facts = useFrame(source, ({ frame: { status, calibration, filtered }, readings, validity: { doubt } }) => ({
    doubt: doubt && doubtBadges.includes(doubt.reason) ? doubt : undefined,
    status,
    filtered,
    assumed: calibration.kind === "none" ? undefined : calibration.assumed,
    quantity: calibration.kind === "derived" ? calibration.label : undefined,
    under: readings.frame.underRange,
    over: readings.frame.overRange,
    withoutValue: readings.frame.withoutValue,
  }));
  return (
    <div ref={element} className="stage-badges" data-corner={corner}>
      {facts?.doubt && (
        <Badge level={facts.doubt.reason === "warming-up" ? "warning" : "error"}>
          <span title={facts.doubt.message}>{reasonLabels[facts.doubt.reason]}</span>
        </Badge>
      )}
      {Object.entries(flagBadges).map(
        ([flag, [label, level]]) =>
          facts?.status[flag as StatusFlag] && (
            <Badge key={flag} level={level}>
              {label}
            </Badge>
          ),
      )}
      {facts?.filtered && <Badge level="warning">Filtered: {facts.filtered.join(" · ")}</Badge>}
      {facts?.quantity && <Badge level="info">{facts.quantity}</Badge>}
      {facts?.assumed && (
        <Badge level="warning">
          <span title={facts.assumed}>
            {facts.assumed.startsWith(USER_CALIBRATED) ? USER_CALIBRATED : "Scale assumed"}
          </span>
        </Badge>
      )}
      {(["over", "under"] as const).map(
        (end) =>
          facts &&
          facts[end] > 0 && (
            <Badge key={end} level="warning">
              <i className="badge-swatch" style={{ background: `rgb(${outOfRangeColours[end].join()})` }} />
              {facts[end]} px {end} range
            </Badge>
          ),
      )}
      {facts && facts.withoutValue > 0 && (
        <Badge level="warning">
          <i className="badge-swatch" style={{ background: `rgb(${noValueColour.join()})` }} />
          {facts.withoutValue} px without a value
        </Badge>
      )}
      <IsothermBadges source={source} />
    </div>
  );
}
