import type { ReactElement } from "react";
import { contrastRanges } from "../../core/image/contrast";
import { Field } from "../ui/field";
import { NumberField } from "../ui/number-field";
import { Segmented } from "../ui/segmented";
import { Select } from "../ui/select";
import { Slider } from "../ui/slider";
import { Switch } from "../ui/switch";
import { useWorkspace } from "../workspace/store";
import { updateContrast } from "./update-contrast";

type Amount = keyof typeof contrastRanges;

/** `power` gives the low end of a wide range more of its slider. */
const amounts: Record<Amount, { label: string; help: string; unit?: string; step: number; power: number }> = {
  plateauPercent: {
    label: "Upper clip",
    help: "The plateau: the most that one value counts for",
    unit: "%",
    step: 0.01,
    power: 4,
  },
  floorPercent: {
    label: "Lower clip",
    help: "Added for each value that occurs at all",
    unit: "%",
    step: 0.01,
    power: 3,
  },
  linearPercent: { label: "Linear share", help: "Of the palette, spread evenly", unit: "%", step: 1, power: 1 },
  tailPercent: {
    label: "Tail rejection",
    help: "Left out at each end of an automatic range",
    unit: "%",
    step: 0.05,
    power: 2,
  },
  maxGain: {
    label: "Maximum gain",
    help: "Keeps the noise of a bland scene from filling the palette",
    step: 0.25,
    power: 2,
  },
  gamma: { label: "Gamma", help: "Below 1 darkens, and above 1 brightens", step: 0.05, power: 2 },
  detail: { label: "Detail", help: "Above 1 sharpens, and below 1 softens", step: 0.1, power: 1 },
  dampingPercent: { label: "Damping", help: "How slowly the colours follow the scene", unit: "%", step: 1, power: 1 },
};

const mappings = [
  { value: "linear", label: "Linear" },
  { value: "equalised", label: "Equalised" },
] as const;

const SLIDER_STEPS = 50;

export function ContrastDetails({ source }: { source: string }): ReactElement {
  const contrast = useWorkspace(source, ({ view }) => view.contrast);
  const regions = useWorkspace(source, (workspace) => workspace.regions);
  const areas = [
    { value: "image", label: "Whole image" },
    { value: "centre", label: "Middle quarter" },
    ...regions
      .filter(({ shape }) => shape.kind !== "spot")
      .map(({ id, name }) => ({ value: `region.${id}`, label: name })),
  ];
  const amount = (name: Amount): ReactElement => (
    <AmountField
      key={name}
      name={name}
      value={contrast[name]}
      onChange={(value) => updateContrast(source, { [name]: value })}
    />
  );
  return (
    <div className="contrast-details stack">
      <Field label="Mapping">
        <Segmented
          value={contrast.mapping}
          options={mappings}
          onChange={(mapping) => updateContrast(source, { mapping })}
        />
      </Field>
      {contrast.mapping === "equalised" && (
        <>
          {(["plateauPercent", "floorPercent", "linearPercent"] as const).map(amount)}
          <Field label="Weight by detail">
            <Switch
              checked={contrast.informationWeighted}
              onChange={(informationWeighted) => updateContrast(source, { informationWeighted })}
            />
          </Field>
        </>
      )}
      {(["tailPercent", "maxGain", "gamma", "detail", "dampingPercent"] as const).map(amount)}
      <Field label="Optimise for">
        <Select
          value={areas.some(({ value }) => value === contrast.area) ? contrast.area : "image"}
          options={areas}
          onChange={(area) => updateContrast(source, { area })}
        />
      </Field>
    </div>
  );
}

interface AmountFieldProps {
  name: Amount;
  value: number;
  onChange(value: number): void;
}

function AmountField({ name, value, onChange }: AmountFieldProps): ReactElement {
  const { label, help, unit, step, power } = amounts[name];
  const { min, max } = contrastRanges[name];
  const place = Math.round(((value - min) / (max - min)) ** (1 / power) * SLIDER_STEPS);
  const slide = (to: number): void => {
    const steps = Math.round((min + (max - min) * (to / SLIDER_STEPS) ** power) / step);
    // Where one step of the slider is less than one of the value, a key would otherwise change nothing.
    const moved = steps === Math.round(value / step) && Math.abs(to - place) === 1 ? steps + to - place : steps;
    onChange(Math.min(Math.max(Number((moved * step).toFixed(2)), min), max));
  };
  return (
    <Field label={<span title={help}>{label}</span>}>
      <Slider
        label={label}
        value={place}
        valueText={`${value}${unit ?? ""}`}
        min={0}
        max={SLIDER_STEPS}
        step={1}
        onChange={slide}
      />
      <NumberField value={value} min={min} max={max} step={step} unit={unit} onChange={onChange} />
    </Field>
  );
}
