import { type ReactElement, useEffect, useRef } from "react";
import { typedValue } from "../../core/settings/typed-value";
import type { NumberSpec, Value, ValueSpec } from "../../core/settings/value";
import { fromKelvin, toKelvin } from "../../core/units";
import { TemperatureField } from "../preferences/temperature-field";
import { useNaming } from "../ui/field";
import { NumberField } from "../ui/number-field";
import { Select } from "../ui/select";
import { Switch } from "../ui/switch";
import { TextField } from "../ui/text-field";
import { BytesControl } from "./bytes-control";
import { RegionControl } from "./region-control";

export interface ControlProps<Spec = ValueSpec> {
  label: string;
  spec: Spec;
  value: Value | undefined;
  /** Shown while there is no value. */
  placeholder?: string;
  disabled?: boolean;
  onChange(value: Value): void;
}

const ON_OR_OFF = [
  { value: "on", label: "On" },
  { value: "off", label: "Off" },
];

/** The right control for a type of value. */
export function ValueControl({ spec, ...props }: ControlProps): ReactElement {
  const { value, onChange, ...shared } = props;
  switch (spec.kind) {
    case "number":
      return <NumberControl spec={spec} {...props} />;
    case "boolean":
      // A switch could not show that the state is unknown.
      return value === undefined ? (
        <Select {...shared} value={undefined} options={ON_OR_OFF} onChange={(key) => onChange(key === "on")} />
      ) : (
        <Switch label={props.label} disabled={props.disabled} checked={value === true} onChange={onChange} />
      );
    case "choice": {
      const options = spec.choices.map(({ key, label }) => ({ value: key, label }));
      const unlisted = value !== undefined && !options.some((option) => option.value === value);
      const all = unlisted ? [...options, { value: String(value), label: String(value), disabled: true }] : options;
      return <Select {...shared} value={value as string | undefined} options={all} onChange={onChange} />;
    }
    case "region":
      return <RegionControl spec={spec} {...props} />;
    case "text":
      return <TextField {...shared} maxLength={spec.maxLength} value={String(value ?? "")} onCommit={onChange} />;
    case "colour":
      return <ColourControl spec={spec} {...props} />;
    case "bytes":
      return <BytesControl spec={spec} {...props} />;
  }
}

function NumberControl({ spec, value, onChange, ...shared }: ControlProps<NumberSpec>): ReactElement {
  const { min, max, step, unit } = spec;
  const number = value === undefined ? undefined : Number(typedValue(value));
  if (unit === "°C") {
    return (
      <TemperatureField
        {...shared}
        value={number === undefined ? undefined : toKelvin(number, "C")}
        min={toKelvin(min, "C")}
        max={toKelvin(max, "C")}
        onChange={(kelvin) => {
          // A whole number of °F is seldom one of °C.
          const celsius = Number(fromKelvin(kelvin, "C").toFixed(step === 1 && Number.isInteger(min) ? 0 : 4));
          onChange(Math.min(Math.max(celsius, min), max));
        }}
      />
    );
  }
  const whole = step === 1 && Number.isInteger(min);
  const arrowStep = Math.max(step ?? 0, max - min <= 2 ? 0.01 : max - min <= 20 ? 0.1 : 1);
  const range = { min, max, unit, step: arrowStep, decimals: whole ? 0 : undefined };
  return <NumberField {...shared} {...range} value={number} onChange={onChange} />;
}

function ColourControl({ label, value, disabled, onChange }: ControlProps): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    const element = input.current!;
    // React's onChange fires at every move in the picker, and the native event once, at the end.
    const chosen = (): void => onChange(element.value);
    element.addEventListener("change", chosen);
    return () => element.removeEventListener("change", chosen);
  }, [onChange]);
  useEffect(() => {
    if (value !== undefined) input.current!.value = String(value);
  }, [value]);
  return (
    <>
      <code className="soft">{String(value ?? "")}</code>
      <input ref={input} type="color" className="colour-well" disabled={disabled} {...useNaming(label)} />
    </>
  );
}
