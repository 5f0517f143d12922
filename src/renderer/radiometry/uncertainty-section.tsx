import type { ReactElement } from "react";
import { maxTolerances, type Tolerances } from "../../core/radiometry/tolerances";
import { accuracyAt } from "../../core/radiometry/uncertainty";
import { differenceFromKelvin, unitSymbol } from "../../core/units";
import { useFrame } from "../frames/use-frame";
import { useUnit } from "../preferences/store";
import { useSource } from "../sources/store";
import { Field } from "../ui/field";
import { NumberField } from "../ui/number-field";
import { Section } from "../ui/section";
import { editWorkspace } from "../workspace/history";
import { useWorkspace } from "../workspace/store";

export function UncertaintySection({ source }: { source: string }): ReactElement {
  const tolerances = useWorkspace(source, (workspace) => workspace.tolerances);
  const stated = useSource(source, ({ info }) => info.accuracy);
  const lowGain = useFrame(source, ({ frame }) => frame.status.lowGain);
  const unit = useUnit();
  const perKelvin = differenceFromKelvin(1, unit);
  const accuracy = accuracyAt(stated, lowGain);
  const change = (changes: Partial<Tolerances>): void =>
    editWorkspace(source, { tolerances: { ...tolerances, ...changes } });
  return (
    <Section title="Uncertainty" fold="open">
      <dl className="facts">
        <dt>Camera{stated?.lowGain && (lowGain ? ", in low gain" : ", in high gain")}</dt>
        <dd>
          {accuracy ? `±${Number((accuracy.kelvin * perKelvin).toFixed(1))} ${unitSymbol(unit)}` : "not stated"}
          {accuracy && accuracy.percent > 0 && ` or ±${accuracy.percent} %`}
        </dd>
      </dl>
      <Field label="Of emissivity, ±">
        <NumberField
          min={0}
          max={maxTolerances.emissivity}
          step={0.01}
          decimals={3}
          value={tolerances.emissivity}
          onChange={(emissivity) => change({ emissivity })}
        />
      </Field>
      <Field label="Of reflected temperature, ±">
        <NumberField
          min={0}
          max={maxTolerances.reflectedK * perKelvin}
          decimals={1}
          unit={unitSymbol(unit)}
          degrees="difference"
          value={tolerances.reflectedK * perKelvin}
          onChange={(typed) => change({ reflectedK: Math.min(typed / perKelvin, maxTolerances.reflectedK) })}
        />
      </Field>
    </Section>
  );
}
