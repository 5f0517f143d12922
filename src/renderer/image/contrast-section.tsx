import { SlidersHorizontal } from "lucide-react";
import { type ReactElement, useState } from "react";
import { contrastPresets, presetOf } from "../../core/image/contrast";
import { IconButton } from "../ui/button";
import { Field } from "../ui/field";
import { Section } from "../ui/section";
import { Select } from "../ui/select";
import { Switch } from "../ui/switch";
import { updateView, useWorkspace } from "../workspace/store";
import { ContrastDetails } from "./contrast-details";
import { RangeFields } from "./range-fields";
import { useSigned } from "./shown-scale";
import { updateContrast } from "./update-contrast";

const presetOptions = contrastPresets.map(({ id, label }) => ({ value: id, label }));

export function ContrastSection({ source }: { source: string }): ReactElement {
  const preset = presetOf(useWorkspace(source, ({ view }) => view.contrast));
  const inverted = useWorkspace(source, ({ view }) => view.inverted);
  const signed = useSigned(source);
  const [detailed, setDetailed] = useState(false);
  const choose = (id: string): void => updateContrast(source, contrastPresets.find((each) => each.id === id)!.contrast);
  return (
    <Section title="Contrast" fold="open">
      <Field label="Preset" hint={signed ? "A difference is always linear, with zero in the middle." : preset?.hint}>
        <Select value={preset?.id} placeholder="Custom" options={presetOptions} onChange={choose} />
        <IconButton
          icon={SlidersHorizontal}
          label="Contrast details"
          pressed={detailed}
          onClick={() => setDetailed(!detailed)}
        />
      </Field>
      {detailed && <ContrastDetails source={source} />}
      <RangeFields source={source} />
      <Field label="Invert palette">
        <Switch checked={inverted} onChange={(next) => updateView(source, { inverted: next })} />
      </Field>
    </Section>
  );
}
