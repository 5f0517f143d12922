import { ToggleGroup } from "radix-ui";
import type { ReactElement } from "react";
import { useNaming } from "./field";
import type { Option } from "./select";
import "./choices.css";

interface SegmentedProps<Value extends string> {
  label?: string;
  value: Value;
  options: readonly Option<Value>[];
  onChange(value: Value): void;
  disabled?: boolean;
}

/** One of two to four short choices, all in view. */
export function Segmented<Value extends string>(props: SegmentedProps<Value>): ReactElement {
  const { label, value, options, onChange, disabled } = props;
  return (
    <ToggleGroup.Root
      type="single"
      className="segmented"
      {...useNaming(label)}
      value={value}
      disabled={disabled}
      onValueChange={(next) => next && onChange(next as Value)}
    >
      {options.map((option) => (
        <ToggleGroup.Item key={option.value} value={option.value} disabled={option.disabled}>
          {option.label}
        </ToggleGroup.Item>
      ))}
    </ToggleGroup.Root>
  );
}
