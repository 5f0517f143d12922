import { memo, type ReactElement } from "react";
import type { ActionDescriptor } from "../../core/settings/descriptors";
import { Button } from "../ui/button";
import { ProgressBar } from "../ui/messages";
import { openDialog } from "../ui/open-dialog";
import { ActionDialog } from "./action-dialog";
import { ActionOutcome } from "./action-outcome";
import { EntryRow, useWhyDisabled } from "./entry-row";
import { useActionRun } from "./use-action-run";

interface ActionRowProps {
  source: string;
  action: ActionDescriptor;
}

export const ActionRow = memo(function ActionRow({ source, action }: ActionRowProps): ReactElement {
  const { label, parameters = [], consequence } = action;
  const disabled = useWhyDisabled(source, action) !== undefined;
  const { run, running, fraction, outcome } = useActionRun(source, action);
  const ask = (): void => openDialog((close) => <ActionDialog source={source} action={action} onClose={close} />);
  return (
    <EntryRow
      source={source}
      entry={action}
      below={fraction === undefined ? <ActionOutcome outcome={outcome} /> : <ProgressBar {...{ label, fraction }} />}
    >
      <Button disabled={disabled} aria-busy={running} onClick={parameters.length > 0 ? ask : () => run({})}>
        {parameters.length > 0 || consequence ? "Run…" : "Run"}
      </Button>
    </EntryRow>
  );
});
