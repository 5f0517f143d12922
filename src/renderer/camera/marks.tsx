import { CircleHelp, EyeOff, type LucideIcon, ShieldAlert } from "lucide-react";
import type { ReactElement } from "react";
import type { ActionDescriptor, SettingDescriptor } from "../../core/settings/descriptors";

export type Entry = SettingDescriptor | ActionDescriptor;

interface Mark {
  icon: LucideIcon;
  name: string;
  /** What there is to say of an entry that has the mark. */
  about(entry: Entry): string | undefined;
}

const WRITE_ONLY = "The camera cannot report it. What is shown is the last value written since connecting.";

const marks: Mark[] = [
  { icon: CircleHelp, name: "Unverified", about: ({ unverified }) => unverified },
  {
    icon: EyeOff,
    name: "Write-only",
    about: (entry) => ("access" in entry && entry.access === "write-only" ? WRITE_ONLY : undefined),
  },
  { icon: ShieldAlert, name: "Asks first", about: ({ consequence }) => consequence },
];

export function Marks({ entry }: { entry: Entry }): ReactElement[] {
  return marks
    .filter(({ about }) => about(entry))
    .map(({ icon: Icon, name }) => (
      <span key={name} className="setting-mark" role="img" aria-label={name} title={name}>
        <Icon />
      </span>
    ));
}

export function MarkNotes({ entry }: { entry: Entry }): ReactElement[] {
  return marks
    .filter(({ about }) => about(entry))
    .map(({ name, about }) => (
      <p key={name}>
        <b>{name}.</b> {about(entry)}
      </p>
    ));
}

export function MarkLegend(): ReactElement {
  return (
    <p className="mark-legend hint">
      <span>
        <span className="changed-dot" /> Not the default
      </span>
      {marks.map(({ icon: Icon, name }) => (
        <span key={name} className="setting-mark">
          <Icon /> {name}
        </span>
      ))}
    </p>
  );
}
