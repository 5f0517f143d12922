import type { ReactElement } from "react";
import { limits } from "../../core/limits";
import { regionChannelId } from "../../core/measure/channels";
import type { Region } from "../../core/measure/region";
import { regionColour, regionColours } from "../../core/measure/region-colours";
import { parameterRanges } from "../../core/radiometry/parameters";
import { fromKelvin } from "../../core/units";
import type { ValueFormat } from "../../core/value-format";
import { ActionButton } from "../actions/action-button";
import { useUnit } from "../preferences/store";
import { TemperatureField } from "../preferences/temperature-field";
import { MaterialMenu } from "../radiometry/material-menu";
import { useParameters } from "../radiometry/use-parameters";
import { changeRegion } from "../regions/edit-regions";
import { deleteSelected, duplicateSelected, hideSelected, lockSelected } from "../regions/region-actions";
import { Button } from "../ui/button";
import { Field } from "../ui/field";
import { Menu, MenuItem } from "../ui/menu";
import { Banner } from "../ui/messages";
import { NumberField } from "../ui/number-field";
import { Section } from "../ui/section";
import { TextField } from "../ui/text-field";
import { RegionFacts } from "./region-facts";
import { ShapeFields } from "./shape-fields";
import type { Readout } from "./use-readout";

interface RegionDetailsProps {
  source: string;
  region: Region;
  readout: Readout | undefined;
  format: ValueFormat;
}

/** The selected region: what else is measured of it, and all that can be set. */
export function RegionDetails({ source, region, readout, format }: RegionDetailsProps): ReactElement {
  const { inForce } = useParameters(source);
  const unit = useUnit();
  const figures = readout?.readings.regions[region.id];
  const uncertainty = readout?.channels[regionChannelId(region.id, "mean")]?.uncertainty;
  const change = (changes: Partial<Region>): void => changeRegion(source, region.id, changes);
  const tools = (
    <>
      <ActionButton action={lockSelected} pressed={region.locked === true} />
      <ActionButton action={hideSelected} pressed={region.hidden === true} />
      <ActionButton action={duplicateSelected} />
      <ActionButton action={deleteSelected} />
    </>
  );
  return (
    <Section title="Selected region" tools={tools}>
      <div className="row">
        <Menu
          trigger={
            <Button className="icon-button" aria-label="Colour">
              <i className="region-swatch" style={{ background: regionColour(region) }} />
            </Button>
          }
        >
          {Object.entries(regionColours).map(([name, colour]) => (
            <MenuItem key={name} chosen={colour === regionColour(region)} onSelect={() => change({ colour })}>
              <i className="region-swatch" style={{ background: colour }} />
              {name}
            </MenuItem>
          ))}
        </Menu>
        <TextField
          label="Name"
          maxLength={limits.nameLength}
          value={region.name}
          onCommit={(name) => change({ name: name.trim() })}
        />
      </div>
      <ShapeFields source={source} region={region} />
      <Field label="Own emissivity">
        <NumberField
          {...parameterRanges.emissivity}
          step={0.01}
          decimals={3}
          value={region.emissivity}
          placeholder={inForce.emissivity?.toFixed(3)}
          onChange={(emissivity) => change({ emissivity })}
          onClear={() => change({ emissivity: undefined })}
        />
        <MaterialMenu onChoose={(emissivity) => change({ emissivity })} />
      </Field>
      <Field label="Own reflected temperature">
        <TemperatureField
          {...parameterRanges.reflectedK}
          value={region.reflectedK}
          placeholder={inForce.reflectedK === undefined ? undefined : fromKelvin(inForce.reflectedK, unit).toFixed(2)}
          onChange={(reflectedK) => change({ reflectedK })}
          onClear={() => change({ reflectedK: undefined })}
        />
      </Field>
      {figures && (
        <RegionFacts source={source} shape={region.shape} figures={figures} uncertainty={uncertainty} format={format} />
      )}
      {readout?.warnings[region.id]?.map((warning) => (
        <Banner key={warning} level="warning">
          {warning}
        </Banner>
      ))}
    </Section>
  );
}
