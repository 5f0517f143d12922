import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactElement } from "react";
import { EntryInput } from "./entry-input";
import { useNaming } from "./field";

interface TextFieldProps extends Omit<ComponentProps<"input">, "value" | "onChange"> {
  label?: string;
  icon?: LucideIcon;
  value: string;
  /** At every keystroke. */
  onChange?(text: string): void;
  /** Instead of `onChange`: on Enter or on leaving the field. Escape takes the typing back. */
  onCommit?(text: string): void;
  /** With `onCommit`: why a text is refused, with the fix. */
  problemWith?(text: string): string | undefined;
}

export function TextField(props: TextFieldProps): ReactElement {
  const { label, icon: Icon, value, onChange, onCommit, problemWith, ...rest } = props;
  const naming = useNaming(label);
  if (!onChange) {
    const target = { text: value, problemWith, onCommit: (typed: string) => typed !== value && onCommit?.(typed) };
    return <EntryInput label={label} target={target} before={Icon && <Icon />} {...rest} />;
  }
  return (
    <span className="input">
      {Icon && <Icon />}
      <input
        {...naming}
        autoComplete="off"
        spellCheck={false}
        value={value}
        onChange={({ target }) => onChange(target.value)}
        {...rest}
      />
    </span>
  );
}
