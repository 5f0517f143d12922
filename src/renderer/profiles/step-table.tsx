import type { ReactElement } from "react";
import type { Notice } from "../../api/events";
import type { ProfileStep, StepStatus } from "../../core/profiles/profile";
import type { SettingDescriptor } from "../../core/settings/descriptors";
import type { Value } from "../../core/settings/value";
import { valueText } from "../camera/value-text";
import { useUnit } from "../preferences/store";
import { Badge } from "../ui/messages";
import "./profiles.css";

/** In the order shown, which puts faults first. */
const BADGES: [StepStatus, string, Notice["level"]?][] = [
  ["failed", "Failed", "error"],
  ["refused", "Refused", "warning"],
  ["change", "To change", "info"],
  ["applied", "Applied", "info"],
  ["inactive", "No effect"],
];

interface StepTableProps {
  steps: ProfileStep[];
  settings: SettingDescriptor[];
  applied: boolean;
}

export function StepTable({ steps, settings, applied }: StepTableProps): ReactElement {
  const unit = useUnit();
  if (steps.every(({ status }) => status === "same")) return <p>The camera already has these settings.</p>;
  const row = ({ id, current, wanted, reason, line }: ProfileStep, badge: ReactElement): ReactElement => {
    const setting = settings.find((each) => each.id === id);
    const text = (value?: Value): string =>
      setting && value !== undefined ? valueText(setting.value, value, unit) : "–";
    return (
      <tr key={id}>
        <th scope="row">
          {setting?.label ?? id}
          <p className="hint">
            {setting && `${id}, `}line {line}
          </p>
        </th>
        <td>{text(current)}</td>
        <td>{text(wanted)}</td>
        <td>
          {badge}
          {reason && <p className="hint">{reason}</p>}
        </td>
      </tr>
    );
  };
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
    <table className="table profile-table" tabIndex={0}>
      <thead>
        <tr>
          <th>Setting</th>
          <th>{applied ? "Before" : "Camera"}</th>
          <th>Profile</th>
          <th>Result</th>
        </tr>
      </thead>
      <tbody>
        {BADGES.flatMap(([status, label, level]) =>
          steps.filter((step) => step.status === status).map((step) => row(step, <Badge level={level}>{label}</Badge>)),
        )}
      </tbody>
    </table>
  );
}
