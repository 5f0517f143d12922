import type { ReactElement } from "react";
import { useNaming } from "./field";

interface ColourWellProps {
  label?: string;
  /** As "#rrggbb". */
  value: string;
  /** At every move in the system's picker. */
  onChange(value: string): void;
}

export function ColourWell({ label, value, onChange }: ColourWellProps): ReactElement {
  return (
    <input
      type="color"
      className="colour-well"
      {...useNaming(label)}
      title={label}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}
