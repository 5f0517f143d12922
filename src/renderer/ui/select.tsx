import { Check, ChevronDown } from "lucide-react";
import { Select as Radix } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import { useNaming } from "./field";
import "./floating.css";

export interface Option<Value extends string> {
  /** Not the empty string. */
  value: Value;
  label: ReactNode;
  disabled?: boolean;
}

interface SelectProps<Value extends string> {
  label?: string;
  value: Value | undefined;
  options: readonly Option<Value>[];
  onChange(value: Value): void;
  placeholder?: string;
  disabled?: boolean;
}

export function Select<Value extends string>(props: SelectProps<Value>): ReactElement {
  const { label, value, options, onChange, placeholder, disabled } = props;
  return (
    <Radix.Root value={value ?? ""} onValueChange={(next) => next && onChange(next as Value)} disabled={disabled}>
      <Radix.Trigger className="input" {...useNaming(label)}>
        <span className="grow truncate">
          <Radix.Value placeholder={<span className="soft">{placeholder}</span>} />
        </span>
        <ChevronDown />
      </Radix.Trigger>
      <Radix.Portal>
        <Radix.Content className="floating menu" position="popper" sideOffset={4} collisionPadding={8}>
          {options.map((option) => (
            <Radix.Item key={option.value} className="menu-item" value={option.value} disabled={option.disabled}>
              <span className="menu-mark">{option.value === value && <Check />}</span>
              <Radix.ItemText>{option.label}</Radix.ItemText>
            </Radix.Item>
          ))}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
