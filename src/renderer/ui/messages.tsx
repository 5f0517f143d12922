import { CircleAlert, Info, type LucideIcon, TriangleAlert } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { Notice } from "../../api/events";
import "./messages.css";

export const levelIcons = { info: Info, warning: TriangleAlert, error: CircleAlert } as const;

interface BannerProps {
  level: Notice["level"];
  /** Buttons at its right. */
  actions?: ReactNode;
  children: ReactNode;
}

/** Something that holds for as long as it is shown. */
export function Banner({ level, actions, children }: BannerProps): ReactElement {
  const Icon = levelIcons[level];
  return (
    <div className="banner" data-level={level} role={level === "error" ? "alert" : "status"}>
      <Icon />
      <div className="grow">{children}</div>
      {actions}
    </div>
  );
}

export function Badge({ level, children }: { level?: Notice["level"]; children: ReactNode }): ReactElement {
  return (
    <span className="badge" data-level={level}>
      {children}
    </span>
  );
}

interface EmptyProps {
  icon: LucideIcon;
  title: string;
  /** What to do next. */
  children?: ReactNode;
  actions?: ReactNode;
  spinning?: boolean;
}

export function Empty({ icon: Icon, title, children, actions, spinning }: EmptyProps): ReactElement {
  return (
    <div className="empty">
      <Icon className={spinning ? "spin" : undefined} />
      <p className="empty-title">{title}</p>
      {children && <p className="soft">{children}</p>}
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}

/** Without a fraction, it shows only that work goes on. */
export function ProgressBar({ label, fraction }: { label: string; fraction?: number }): ReactElement {
  return <progress className="progress" aria-label={label} max={1} value={fraction} />;
}
