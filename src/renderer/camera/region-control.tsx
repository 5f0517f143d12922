import type { ReactElement } from "react";
import type { Rectangle } from "../../core/measure/region";
import type { RegionSpec } from "../../core/settings/value";
import { NumberField } from "../ui/number-field";
import type { ControlProps } from "./value-control";

export function RegionControl({ label, spec, value, disabled, onChange }: ControlProps<RegionSpec>): ReactElement {
  const { margin = 0, minWidth = 1, minHeight = 1 } = spec;
  const [right, bottom] = [spec.width - margin, spec.height - margin];
  const region = value as Rectangle | undefined;
  const parts = [
    ["x", "X", margin, right - minWidth],
    ["y", "Y", margin, bottom - minHeight],
    ["width", "W", minWidth, right - margin],
    ["height", "H", minHeight, bottom - margin],
  ] as const;
  /** The number typed is kept, and its partner gives way, so that the four can be typed in any order. */
  const change = (part: keyof Rectangle, number: number): void => {
    const next = { x: margin, y: margin, width: minWidth, height: minHeight, ...region, [part]: number };
    if (part === "x") next.width = Math.min(next.width, right - next.x);
    if (part === "y") next.height = Math.min(next.height, bottom - next.y);
    onChange({ ...next, x: Math.min(next.x, right - next.width), y: Math.min(next.y, bottom - next.height) });
  };
  return (
    <div className="region-control">
      {parts.map(([part, letter, min, max]) => (
        <span key={part} className="row">
          <span className="hint">{letter}</span>
          <NumberField
            label={`${label} ${part}`}
            value={region?.[part]}
            decimals={0}
            {...{ min, max, disabled }}
            onChange={(number) => change(part, number)}
          />
        </span>
      ))}
    </div>
  );
}
