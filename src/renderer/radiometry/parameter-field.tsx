import type { ReactElement, ReactNode } from "react";
import { appliedBy } from "../../core/radiometry/applied-by";
import { airTransmission } from "../../core/radiometry/atmosphere";
import { type Parameters, parameterRanges, withOverrides } from "../../core/radiometry/parameters";
import { responseOf } from "../../core/radiometry/response";
import { TemperatureField } from "../preferences/temperature-field";
import { useSource } from "../sources/store";
import { Field } from "../ui/field";
import { Badge } from "../ui/messages";
import { NumberField, type NumberFieldProps } from "../ui/number-field";
import { changeParameters, useParameters, useRecordedParameters } from "./use-parameters";

interface ParameterFieldProps {
  source: string;
  name: keyof Parameters;
  label: string;
  /** Buttons after the number. */
  children?: ReactNode;
}

const fraction = { step: 0.01, decimals: 3 };
const looks: Partial<Record<keyof Parameters, Partial<NumberFieldProps> & { times?: number }>> = {
  emissivity: fraction,
  distanceM: { unit: "m", step: 0.1, decimals: 2 },
  humidity: { unit: "%", decimals: 1, times: 100 },
  transmission: { ...fraction, decimals: 4 },
  windowTransmission: fraction,
  windowReflection: fraction,
};

/** One parameter, with who applies it. Emptying it goes back to the source's own value. */
export function ParameterField({ source, name, label, children }: ParameterFieldProps): ReactElement {
  const { calibration, overrides, inForce } = useParameters(source);
  const isFile = useSource(source, ({ kind }) => kind === "file");
  const applier = calibration && appliedBy(calibration, overrides)[name];
  const recorded = useRecordedParameters(source);
  const saved = calibration && withOverrides(calibration.parameters, recorded)[name];
  // Graybody applies a FLIR file's own values too. What the user needs to see there is which ones they changed.
  const isChanged = isFile && calibration && inForce[name] !== saved;
  const { times = 1, ...look } = looks[name] ?? {};
  const Input = name in looks ? NumberField : TemperatureField;
  const value = inForce[name];
  const computed =
    value === null && calibration
      ? airTransmission(withOverrides(calibration.parameters, overrides), responseOf(calibration).atmosphere)
      : undefined;
  // An empty transmission asks for the computed one, also where the source has stored its own.
  const cleared = name === "transmission" && calibration?.parameters.transmission ? null : recorded[name];
  return (
    <div className="parameter">
      <Field label={label}>
        {isFile && !isChanged && applier && applier !== "nobody" && <Badge>File</Badge>}
        {!isFile && applier === "camera" && <Badge>Camera</Badge>}
        {(isFile ? isChanged : applier === "host") && <Badge level="info">Host</Badge>}
        <span className="parameter-input">
          <Input
            {...look}
            min={parameterRanges[name].min * times}
            max={parameterRanges[name].max * times}
            value={typeof value === "number" ? value * times : undefined}
            placeholder={computed === undefined ? undefined : `auto ${computed.toFixed(4)}`}
            onChange={(typed) => changeParameters(source, { [name]: typed / times })}
            onClear={() => changeParameters(source, { [name]: cleared })}
          />
          {children}
        </span>
      </Field>
    </div>
  );
}
