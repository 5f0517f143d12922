import { Slider as Radix } from "radix-ui";
import type { ReactElement } from "react";
import { useNaming } from "./field";
import "./choices.css";

interface SliderProps {
  label?: string;
  value: number;
  min: number;
  max: number;
  step: number;
  /** Throughout a drag. */
  onChange(value: number): void;
  /** At its end. */
  onCommit?(value: number): void;
  disabled?: boolean;
}

export function Slider({ label, value, onChange, onCommit, ...rest }: SliderProps): ReactElement {
  return (
    <Radix.Root
      className="slider"
      value={[value]}
      onValueChange={([next]) => onChange(next!)}
      onValueCommit={([next]) => onCommit?.(next!)}
      {...rest}
    >
      <Radix.Track className="slider-track">
        <Radix.Range className="slider-range" />
      </Radix.Track>
      <Radix.Thumb className="slider-thumb" {...useNaming(label)} />
    </Radix.Root>
  );
}
