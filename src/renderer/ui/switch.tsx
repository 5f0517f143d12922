import { Switch as Radix } from "radix-ui";
import type { ReactElement } from "react";
import { useNaming } from "./field";
import "./choices.css";

interface SwitchProps {
  label?: string;
  checked: boolean;
  onChange(checked: boolean): void;
  disabled?: boolean;
}

export function Switch({ label, onChange, ...rest }: SwitchProps): ReactElement {
  return (
    <Radix.Root className="switch" {...useNaming(label)} onCheckedChange={onChange} {...rest}>
      <Radix.Thumb className="switch-thumb" />
    </Radix.Root>
  );
}
