import { type ReactElement, useState } from "react";
import type { ActionDescriptor } from "../../core/settings/descriptors";
import type { Value } from "../../core/settings/value";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Field } from "../ui/field";
import { ProgressBar } from "../ui/messages";
import { ActionOutcome } from "./action-outcome";
import { useActionRun } from "./use-action-run";
import { ValueControl } from "./value-control";

interface ActionDialogProps {
  source: string;
  action: ActionDescriptor;
  onClose(): void;
}

/** Stays open after a run, to show the result and to run again with other parameters. */
export function ActionDialog({ source, action, onClose }: ActionDialogProps): ReactElement {
  const { label, help, parameters = [] } = action;
  const [values, setValues] = useState<Record<string, Value | undefined>>(() =>
    Object.fromEntries(parameters.map((parameter) => [parameter.id, parameter.default])),
  );
  const { run, running, fraction, outcome } = useActionRun(source, action);
  return (
    <Dialog
      title={label}
      description={help}
      onClose={onClose}
      // A number that its field has refused is not among the values.
      onSubmit={() => run(values)}
      footer={
        <>
          <Button onClick={onClose}>Done</Button>
          <Button look="primary" type="submit" aria-busy={running}>
            Run
          </Button>
        </>
      }
    >
      {parameters.map(({ id, label, value: spec }) => (
        <Field key={id} label={label}>
          <ValueControl
            {...{ label, spec }}
            value={values[id]}
            onChange={(value) => setValues((before) => ({ ...before, [id]: value }))}
          />
        </Field>
      ))}
      {running ? <ProgressBar {...{ label, fraction }} /> : <ActionOutcome outcome={outcome} />}
    </Dialog>
  );
}
