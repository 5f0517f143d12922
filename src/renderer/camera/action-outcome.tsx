import type { ReactElement } from "react";
import type { Outcome } from "./use-action-run";

export function ActionOutcome({ outcome }: { outcome?: Outcome }): ReactElement | undefined {
  return (
    outcome && (
      <p className={`action-outcome ${outcome.ok ? "hint" : "field-error"}`} role={outcome.ok ? "status" : "alert"}>
        {outcome.message}
      </p>
    )
  );
}
