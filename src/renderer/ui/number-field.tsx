import { Popover } from "radix-ui";
import { type KeyboardEvent, type ReactElement, useState } from "react";
import { useNaming } from "./field";
import "./floating.css";

export interface NumberFieldProps {
  label?: string;
  /** Undefined leaves it empty. */
  value: number | undefined;
  /** On Enter, on leaving the field, and at each arrow key. Only ever with a number in range. */
  onChange(value: number): void;
  /** Allows emptying it. */
  onClear?(): void;
  min?: number;
  max?: number;
  /** Of the arrow keys. Shift takes ten. */
  step?: number;
  /** Shown. 0 also refuses a fraction. Without it, as many as the value needs. */
  decimals?: number;
  unit?: string;
  placeholder?: string;
  disabled?: boolean;
}

const tidy = (value: number): number => Number(value.toPrecision(10));

/** Takes a decimal comma too. What it cannot take stays in the field, with the reason beside it. */
export function NumberField(props: NumberFieldProps): ReactElement {
  const { label, value, onChange, onClear, min = -Infinity, max = Infinity, decimals, unit, ...rest } = props;
  const [draft, setDraft] = useState<string>();
  const [refused, setRefused] = useState(false);
  const shown = value === undefined ? "" : decimals === undefined ? String(tidy(value)) : value.toFixed(decimals);
  const typed = (draft ?? shown).trim().replace(",", ".").replace("−", "-");
  const number = typed === "" ? Number.NaN : Number(typed);

  const settle = (): void => {
    setDraft(undefined);
    setRefused(false);
  };
  const commit = (): void => {
    if (draft === undefined) return;
    const fits = Number.isFinite(number) && number >= tidy(min) && number <= tidy(max);
    if (typed === "" && onClear) onClear();
    else if (fits && (decimals !== 0 || Number.isInteger(number))) onChange(Math.min(Math.max(number, min), max));
    else {
      setRefused(true);
      return;
    }
    settle();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (event.key === "Enter") commit();
    if (event.key === "Escape") settle();
    if (!direction || !Number.isFinite(number)) return;
    event.preventDefault();
    const step = (props.step ?? 1) * (event.shiftKey ? 10 : 1);
    onChange(Math.min(Math.max(tidy(number + direction * step), min), max));
    settle();
  };

  return (
    <Popover.Root open={refused}>
      <Popover.Anchor asChild>
        <span className="input">
          <input
            {...useNaming(label)}
            inputMode="decimal"
            autoComplete="off"
            aria-invalid={refused}
            placeholder={rest.placeholder}
            disabled={rest.disabled}
            value={draft ?? shown}
            onChange={({ target }) => {
              setDraft(target.value);
              setRefused(false);
            }}
            onFocus={({ target }) => target.select()}
            onBlur={commit}
            onKeyDown={onKeyDown}
          />
          {unit && <span className="soft">{unit}</span>}
        </span>
      </Popover.Anchor>
      <Popover.Portal>
        <Popover.Content
          className="floating input-problem"
          role="alert"
          align="end"
          sideOffset={3}
          hideWhenDetached
          onOpenAutoFocus={(event) => event.preventDefault()}
          onEscapeKeyDown={settle}
        >
          Enter a {decimals === 0 ? "whole number" : "number"}
          {Number.isFinite(min) && ` from ${tidy(min)}`}
          {Number.isFinite(max) && ` ${Number.isFinite(min) ? "to" : "up to"} ${tidy(max)}`}.
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
