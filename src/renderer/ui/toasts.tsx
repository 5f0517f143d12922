import { X } from "lucide-react";
import type { ReactElement } from "react";
import { create } from "zustand";
import type { Notice } from "../../api/events";
import { Button } from "./button";
import { levelIcons, ProgressBar } from "./messages";
import "./toasts.css";

export interface Toast extends Notice {
  detail?: string;
  /** It replaces the last toast of the same topic. By default that is its message. */
  topic?: string;
  actions?: { label: string; run(): void }[];
  /** For work under way, whose toast stays until it is dismissed. */
  progress?: { fraction?: number };
}

export interface ShownToast {
  update(changes: Partial<Toast>): void;
  dismiss(): void;
}

const INFO_MS = 6000;
const MAX_TOASTS = 4;

const useToasts = create<{ toasts: (Toast & ShownToast & { key: number })[] }>(() => ({ toasts: [] }));
let shown = 0;

/** An info toast closes by itself. A warning or an error stays until it is dismissed. */
export function toast(content: Toast): ShownToast {
  const key = ++shown;
  const handle: ShownToast = {
    update: (changes) =>
      useToasts.setState(({ toasts }) => ({
        toasts: toasts.map((each) => (each.key === key ? { ...each, ...changes } : each)),
      })),
    dismiss: () => useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((each) => each.key !== key) })),
  };
  useToasts.setState(({ toasts }) => {
    const others = toasts.filter(
      (each) => each.progress || (each.topic ?? each.message) !== (content.topic ?? content.message),
    );
    const oldest = others.length >= MAX_TOASTS && others.find(({ progress }) => !progress);
    return { toasts: [...others.filter((each) => each !== oldest), { ...content, ...handle, key }] };
  });
  if (content.level === "info" && !content.progress) setTimeout(handle.dismiss, INFO_MS);
  return handle;
}

export function Toasts(): ReactElement {
  const toasts = useToasts((state) => state.toasts);
  return (
    <section className="toasts" aria-label="Notices" aria-live="polite">
      {toasts.map(({ key, level, message, detail, actions = [], progress, dismiss }) => {
        const Icon = levelIcons[level];
        return (
          <div key={key} className="floating toast" data-level={level} role={level === "error" ? "alert" : "status"}>
            <Icon />
            <div className="toast-text stack grow">
              <p>{message}</p>
              {detail && <p className="hint">{detail}</p>}
              {progress && <ProgressBar label={message} fraction={progress.fraction} />}
            </div>
            {actions.map(({ label, run }) => (
              <Button key={label} onClick={run}>
                {label}
              </Button>
            ))}
            {!progress && (
              <Button look="quiet" className="icon-button" icon={X} aria-label="Dismiss" onClick={dismiss} />
            )}
          </div>
        );
      })}
    </section>
  );
}
