import type { ReactElement } from "react";
import { EntryInput } from "./entry-input";
import type { EntryTarget } from "./field-entry";
import { type NumberRules, numberProblem, numberText, parseNumber, tidy, withinBounds } from "./number-text";

export interface NumberFieldProps extends NumberRules {
  label?: string;
  /** Undefined leaves it empty. */
  value: number | undefined;
  /** On Enter, on leaving the field, and at each arrow key. Only ever with a number in range. */
  onChange(value: number): void;
  /** Allows emptying it. */
  onClear?(): void;
  /** Of the arrow keys. Shift takes ten. */
  step?: number;
  /** For a value that changes by itself. */
  live?: boolean;
  placeholder?: string;
  disabled?: boolean;
}

/** Takes a decimal comma, spaces and a unit too: "0,95", "3 s", "113 °F". */
export function NumberField(props: NumberFieldProps): ReactElement {
  const { label, value, onChange, onClear, step = 1, decimals, unit, live, placeholder, disabled } = props;
  const clears = (typed: string): boolean => onClear !== undefined && typed.trim() === "";
  const target: EntryTarget = {
    text: numberText(value, decimals),
    problemWith: (typed) => (clears(typed) ? undefined : numberProblem(parseNumber(typed, props), props)),
    onCommit: (typed) => (clears(typed) ? onClear!() : onChange(withinBounds(parseNumber(typed, props), props))),
  };
  const onStep = (text: string, steps: number): boolean => {
    const next = tidy(parseNumber(text, props) + steps * step);
    if (Number.isFinite(next)) onChange(withinBounds(decimals === 0 ? Math.round(next) : next, props));
    return Number.isFinite(next);
  };
  return (
    <EntryInput
      {...{ label, target, live, onStep, placeholder, disabled }}
      inputMode="decimal"
      after={unit && <span className="soft">{unit}</span>}
    />
  );
}
