import type { LucideIcon } from "lucide-react";
import { type ComponentProps, type ReactElement, useState } from "react";
import { useNaming } from "./field";

interface TextFieldProps extends Omit<ComponentProps<"input">, "value" | "onChange"> {
  label?: string;
  icon?: LucideIcon;
  value: string;
  /** At every keystroke. */
  onChange?(text: string): void;
  /** Instead of `onChange`: on Enter or on leaving the field. Escape takes the typing back. */
  onCommit?(text: string): void;
}

export function TextField({ label, icon: Icon, value, onChange, onCommit, ...rest }: TextFieldProps): ReactElement {
  const [draft, setDraft] = useState<string>();
  const commit = (): void => {
    if (draft !== undefined && draft !== value) onCommit?.(draft);
    setDraft(undefined);
  };
  return (
    <span className="input">
      {Icon && <Icon />}
      <input
        {...useNaming(label)}
        autoComplete="off"
        spellCheck={false}
        value={draft ?? value}
        onChange={({ target }) => (onChange ?? setDraft)(target.value)}
        onBlur={commit}
        onKeyDown={({ key }) => {
          if (key === "Enter") commit();
          if (key === "Escape") setDraft(undefined);
        }}
        {...rest}
      />
    </span>
  );
}
