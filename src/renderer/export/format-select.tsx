import type { ReactElement } from "react";
import { Field } from "../ui/field";
import { Select } from "../ui/select";
import type { ExportChoice } from "./export-choices";

interface FormatSelectProps {
  choices: ExportChoice[];
  chosen: ExportChoice;
  disabled: boolean;
  onChange(id: string): void;
}

export function FormatSelect({ choices, chosen, disabled, onChange }: FormatSelectProps): ReactElement {
  const options = choices.map(({ id, label, ending }) => ({ value: id, label: `${label} (${ending})` }));
  return (
    <Field label="Format" hint={chosen.about}>
      <Select value={chosen.id} {...{ options, disabled, onChange }} />
    </Field>
  );
}
