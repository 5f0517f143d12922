import { BellPlus, ChartLine, Pin, PinOff } from "lucide-react";
import type { ReactElement } from "react";
import { type Auxiliary, auxiliaryFormat, MAX_AUXILIARIES } from "../../core/measure/auxiliary";
import { channelValue } from "../../core/measure/channels";
import { reasonFor, reasonLabels } from "../../core/measure/validity";
import { fixed } from "../../core/value-format";
import { isEnabled } from "../actions/action";
import { addAlarm, addAlarmOn } from "../alarms/alarm-actions";
import { useFrame } from "../frames/use-frame";
import { useUnit } from "../preferences/store";
import { showPanel } from "../shell/layout-store";
import { useSource } from "../sources/store";
import { updateTrend } from "../trend/trend-choices";
import { IconButton } from "../ui/button";
import { Section } from "../ui/section";
import { editWorkspace } from "../workspace/history";
import { useWorkspace, workspaceOf } from "../workspace/store";

interface FollowedProps {
  source: string;
  auxiliary: Auxiliary;
}

function setFollowed(source: string, auxiliary: Auxiliary, followed: boolean): void {
  const others = workspaceOf(source).auxiliaries.filter(({ id }) => id !== auxiliary.id);
  editWorkspace(source, { auxiliaries: followed ? [...others, auxiliary] : others });
}

/** Makes a value a channel, or ends that. */
export function FollowButton({ source, auxiliary }: FollowedProps): ReactElement {
  const auxiliaries = useWorkspace(source, (workspace) => workspace.auxiliaries);
  const followed = auxiliaries.some(({ id }) => id === auxiliary.id);
  return (
    <IconButton
      className="telemetry-follow"
      icon={Pin}
      label={`Follow ${auxiliary.label}`}
      pressed={followed}
      disabled={!followed && auxiliaries.length >= MAX_AUXILIARIES}
      onClick={() => setFollowed(source, auxiliary, !followed)}
    />
  );
}

/** Stays at the panel's foot, so that following a value moves no row under the pointer. */
export function FollowedSection({ source, canFollow }: { source: string; canFollow: boolean }): ReactElement | null {
  const auxiliaries = useWorkspace(source, (workspace) => workspace.auxiliaries);
  const isLogging = useSource(source, ({ log }) => log !== undefined);
  if (auxiliaries.length === 0 && !canFollow) return null;
  return (
    <div className="followed">
      <Section title="Followed values">
        {auxiliaries.length === 0 && <p className="hint">Pin a number to plot it, log it or set an alarm on it.</p>}
        {auxiliaries.map((auxiliary) => (
          <FollowedRow key={auxiliary.id} source={source} auxiliary={auxiliary} />
        ))}
        {isLogging && <p className="hint">The running log keeps the columns that it began with.</p>}
      </Section>
    </div>
  );
}

function FollowedRow({ source, auxiliary }: FollowedProps): ReactElement {
  const { id, label } = auxiliary;
  const { toUser, decimals, symbol } = auxiliaryFormat(auxiliary, useUnit());
  const { value = null, reason } =
    useFrame(source, ({ readings, validity }) => ({
      value: channelValue(id, readings),
      reason: reasonFor(id, validity, ["gap"]),
    })) ?? {};
  const plot = (): void => {
    updateTrend(source, { shown: { ...workspaceOf(source).trend.shown, [id]: true } });
    showPanel("dock", "trend");
  };
  return (
    <fieldset className="followed-row" aria-label={label}>
      <span className="grow">
        <span className="truncate soft" title={label}>
          {label}
        </span>
        <b>{value === null ? "–" : `${fixed(toUser(value), decimals)} ${symbol}`}</b>{" "}
        {reason && <small>{reasonLabels[reason]}</small>}
      </span>
      <IconButton icon={ChartLine} label="Show it in the trend" onClick={plot} />
      <IconButton
        icon={BellPlus}
        label="Add an alarm on it…"
        disabled={!isEnabled(addAlarm)}
        onClick={() => addAlarmOn(source, { id, auxiliary })}
      />
      <IconButton icon={PinOff} label="Stop following it" onClick={() => setFollowed(source, auxiliary, false)} />
    </fieldset>
  );
}
