import { type ReactElement, type ReactNode, useState } from "react";
import { whyDisabled } from "../../core/settings/reading";
import { type Entry, MarkNotes, Marks } from "./marks";
import { updateCamera, useCamera } from "./store";
import { useReadInView } from "./use-read-in-view";

interface EntryRowProps {
  source: string;
  entry: Entry;
  changed?: boolean;
  /** Beside the label. */
  children: ReactNode;
  /** Under it, for a control that needs the whole width. */
  below?: ReactNode;
  /** Further lines of the help. */
  details?: ReactNode;
  onAttention?(within: boolean): void;
}

export function useWhyDisabled(source: string, entry: Entry): string | undefined {
  return useCamera(source, ({ readings }) => whyDisabled(entry, readings));
}

/** What settings and actions share: a label that unfolds the help, marks, and why it is disabled or was refused. */
export function EntryRow(props: EntryRowProps): ReactElement {
  const { source, entry, changed, children, below, details, onAttention } = props;
  const { id, label, help, register, appliesWhen = [], unavailable, restartsStream } = entry;
  const [explained, setExplained] = useState(false);
  const reason = useWhyDisabled(source, entry);
  const problem = useCamera(source, ({ refusals, readings }) => refusals[id] ?? (reason ? "" : readings[id]?.error));
  const busy = useCamera(source, ({ pending }) => pending[id] !== undefined);
  const needed = [...("access" in entry ? [id] : []), ...appliesWhen.map(({ setting }) => setting)];
  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset cannot be a grid with its legend in a cell.
    <div
      ref={useReadInView(source, unavailable ? [] : needed)}
      className="setting"
      role="group"
      aria-label={label}
      aria-busy={busy}
      data-setting={id}
      data-disabled={reason !== undefined}
      onPointerEnter={() => onAttention?.(true)}
      onPointerLeave={() => onAttention?.(false)}
      onFocus={() => onAttention?.(true)}
      onBlur={() => onAttention?.(false)}
    >
      {changed && <span className="changed-dot" role="img" aria-label="Not the default" title="Not the default" />}
      <div className="setting-name">
        <button type="button" title={help} aria-expanded={explained} onClick={() => setExplained(!explained)}>
          {label}
        </button>
        <Marks entry={entry} />
      </div>
      <div className="field-control">{children}</div>
      {below}
      {reason && <p className="hint setting-reason">{reason}</p>}
      {problem && (
        <p className="field-error" role="alert">
          {problem}
        </p>
      )}
      {explained && (
        <div className="setting-details stack">
          <p>
            {help} {restartsStream && "The video restarts."}
          </p>
          <MarkNotes entry={entry} />
          {details}
          <p className="row">
            <code className="grow truncate soft">{id}</code>
            {register && (
              <button
                type="button"
                className="setting-link"
                onClick={() => updateCamera(source, { view: "registers", registerSearch: register })}
              >
                Show the register
              </button>
            )}
          </p>
        </div>
      )}
    </div>
  );
}
