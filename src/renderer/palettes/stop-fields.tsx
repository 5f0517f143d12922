import { Plus, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import {
  type PaletteDraft,
  withoutStop,
  withStopAt,
  withStopColour,
  withStopMoved,
} from "../../core/image/palette-stops";
import { IconButton } from "../ui/button";
import { ColourWell } from "../ui/colour-well";
import { Field } from "../ui/field";
import { NumberField } from "../ui/number-field";
import { TextField } from "../ui/text-field";

interface StopFieldsProps {
  draft: PaletteDraft;
  onChange(draft: PaletteDraft): void;
}

function colourIn(text: string): string | undefined {
  const digits = /^#?([\da-f]{6})$/i.exec(text.trim())?.[1];
  return digits && `#${digits.toLowerCase()}`;
}

export function StopFields({ draft, onChange }: StopFieldsProps): ReactElement {
  const { stops, positions } = draft.palette;
  const { selected } = draft;
  const between = (positions[selected]! + (positions[selected + 1] ?? positions[selected - 1]!)) / 2;
  return (
    <>
      <Field label={`Colour of stop ${selected + 1}`}>
        <TextField
          value={stops[selected]!}
          maxLength={20}
          problemWith={(text) => (colourIn(text) ? undefined : `"${text}" is no colour. Type one such as #ff8000.`)}
          onCommit={(text) => onChange(withStopColour(draft, colourIn(text)!))}
        />
        <ColourWell
          label="Pick a colour"
          value={stops[selected]!}
          onChange={(colour) => onChange(withStopColour(draft, colour))}
        />
      </Field>
      <Field label="Position">
        <NumberField
          value={positions[selected]! * 100}
          min={0}
          max={100}
          decimals={1}
          unit="%"
          onChange={(percent) => onChange(withStopMoved(draft, percent / 100))}
        />
        <IconButton icon={Plus} label="Add a stop" onClick={() => onChange(withStopAt(draft, between))} />
        <IconButton
          icon={Trash2}
          label="Remove this stop"
          disabled={stops.length <= 2}
          onClick={() => onChange(withoutStop(draft))}
        />
      </Field>
    </>
  );
}
