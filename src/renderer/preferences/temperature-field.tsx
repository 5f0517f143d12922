import type { ReactElement } from "react";
import { fromKelvin, toKelvin, unitSymbol } from "../../core/units";
import { NumberField, type NumberFieldProps } from "../ui/number-field";
import { useUnit } from "./store";

/** Its value and bounds are in kelvin. The user sees and types their own unit. */
export function TemperatureField({
  value,
  onChange,
  min = 0,
  max,
  ...rest
}: Omit<NumberFieldProps, "unit">): ReactElement {
  const unit = useUnit();
  return (
    <NumberField
      decimals={2}
      {...rest}
      unit={unitSymbol(unit)}
      degrees="absolute"
      value={value === undefined ? undefined : fromKelvin(value, unit)}
      min={fromKelvin(min, unit)}
      max={max === undefined ? undefined : fromKelvin(max, unit)}
      // Converting there and back may land a hair outside the bounds.
      onChange={(typed) => onChange(Math.min(Math.max(toKelvin(typed, unit), min), max ?? Infinity))}
    />
  );
}
