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
  /** What is read out, where `value` is only a place on the slider. */
  valueText?: string;
  /** Throughout a drag. */
  onChange(value: number): void;
  /** At its end. */
  onCommit?(value: number): void;
  disabled?: boolean;
}

export function Slider({ label, value, valueText, onChange, onCommit, ...rest }: SliderProps): ReactElement {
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
      <Radix.Thumb className="slider-thumb" aria-valuetext={valueText} {...useNaming(label)} />
    </Radix.Root>
  );
}
