import { FunnelX, RefreshCw } from "lucide-react";
import type { ReactElement } from "react";
import { averagedFrames, isFiltering, noFilters, smoothingNames, smoothings } from "../../core/filters/filters";
import { ActionButton } from "../actions/action-button";
import { saveFilteredSnapshot } from "../snapshots/snapshot-actions";
import { useSource } from "../sources/store";
import { IconButton } from "../ui/button";
import { Field } from "../ui/field";
import { NumberField } from "../ui/number-field";
import { Section } from "../ui/section";
import { Segmented } from "../ui/segmented";
import { Select } from "../ui/select";
import { Switch } from "../ui/switch";
import { useWorkspace } from "../workspace/store";
import { changeFilters, changeHold, restartHold, takeReference, toggleReference } from "./filter-actions";

const averageOptions = [
  { value: "off", label: "Off" },
  { value: "moving", label: "Moving" },
  { value: "motion", label: "Motion-aware" },
] as const;
const holdOptions = [
  { value: "off", label: "Off" },
  { value: "max", label: "Max" },
  { value: "min", label: "Min" },
] as const;
const smoothingOptions = smoothings.map((value) => ({ value, label: smoothingNames[value] }));

/** In the order in which they run. */
export function FiltersSection({ source }: { source: string }): ReactElement {
  const filters = useWorkspace(source, (workspace) => workspace.filters);
  const ownParameters = useWorkspace(source, ({ regions }) =>
    regions.some(({ emissivity, reflectedK }) => emissivity !== undefined || reflectedK !== undefined),
  );
  const still = useSource(source, ({ frameCount }) => frameCount === 1);
  const { average, frames, columns, rows, smoothing, hold, reference } = filters;
  const tools = isFiltering(filters) && (
    <>
      <ActionButton action={saveFilteredSnapshot} />
      <IconButton
        icon={FunnelX}
        label="Switch all filters off"
        onClick={() => changeFilters(source, { ...noFilters, frames })}
      />
    </>
  );
  return (
    <Section title="Filters" fold="open" tools={tools}>
      <p className="hint">Filters change readings. Recordings and snapshots keep the raw values.</p>
      {(!still || average !== "off") && (
        <Field label="Average">
          <Select
            value={average}
            options={averageOptions}
            onChange={(next) => changeFilters(source, { average: next })}
          />
        </Field>
      )}
      {average !== "off" && (
        <Field label="Over">
          <NumberField
            {...averagedFrames}
            value={frames}
            decimals={0}
            unit="frames"
            onChange={(next) => changeFilters(source, { frames: next })}
          />
        </Field>
      )}
      <Field label="Column noise">
        <Switch checked={columns} onChange={(next) => changeFilters(source, { columns: next })} />
      </Field>
      <Field label="Row noise">
        <Switch checked={rows} onChange={(next) => changeFilters(source, { rows: next })} />
      </Field>
      <Field label="Smoothing">
        <Select
          value={smoothing}
          options={smoothingOptions}
          onChange={(next) => changeFilters(source, { smoothing: next })}
        />
      </Field>
      {(!still || hold !== "off") && (
        <Field label="Hold">
          {hold !== "off" && <ActionButton action={restartHold} />}
          <Segmented value={hold} options={holdOptions} onChange={(next) => changeHold(source, next)} />
        </Field>
      )}
      {(!still || reference) && (
        <Field
          label="Subtract frame"
          hint={reference && ownParameters && "A difference uses the image's emissivity, not a region's own."}
        >
          {reference && (
            <IconButton
              icon={RefreshCw}
              label="Take this frame as the reference"
              onClick={() => takeReference(source)}
            />
          )}
          <Switch checked={reference !== null} onChange={() => toggleReference.run()} />
        </Field>
      )}
    </Section>
  );
}
