import { SquareArrowOutUpRight } from "lucide-react";
import { type ReactElement, useEffect, useRef } from "react";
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
import { copyOfSelected, pasteRegions } from "../regions/copy-regions";
import { changeRegion, changeRegions } from "../regions/edit-regions";
import { deleteSelected, duplicateSelected, hideSelected, lockSelected } from "../regions/region-actions";
import { focusLayer, useRenaming } from "../regions/tools";
import { sourceName } from "../sources/source-name";
import { sourceState, useSourceIds } from "../sources/store";
import { Button } from "../ui/button";
import { Field } from "../ui/field";
import { Menu, MenuItem, MenuLabel } from "../ui/menu";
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
  const figures = readout?.readings.regions[region.id];
  const uncertainty = readout?.channels[regionChannelId(region.id, "mean")]?.uncertainty;
  const change = (changes: Partial<Region>): void => changeRegion(source, region.id, changes);
  const nameRow = useRef<HTMLDivElement>(null);
  const renaming = useRenaming(({ asked }) => asked);
  useEffect(() => {
    if (!renaming) return;
    const input = nameRow.current!.querySelector("input")!;
    input.focus();
    input.select();
    useRenaming.setState({ asked: false });
    // Back to the image afterwards, where the next region is drawn.
    const leave = ({ key, target }: KeyboardEvent): void => {
      if (target === input && (key === "Enter" || key === "Escape")) focusLayer(source);
    };
    input.addEventListener("blur", () => window.removeEventListener("keydown", leave), { once: true });
    window.addEventListener("keydown", leave);
  }, [renaming, source]);
  return (
    <Section title="Selected region" tools={<SelectionTools source={source} regions={[region]} />}>
      <div ref={nameRow} className="row">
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
      <OwnParameters source={source} regions={[region]} />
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

interface SelectionProps {
  source: string;
  regions: Region[];
}

/** What can be done to several selected regions at once. */
export function SeveralRegions({ source, regions }: SelectionProps): ReactElement {
  return (
    <Section title={`${regions.length} selected regions`} tools={<SelectionTools source={source} regions={regions} />}>
      <OwnParameters source={source} regions={regions} />
      <p className="hint">Drag one, or press the arrow keys, to move them together.</p>
    </Section>
  );
}

function SelectionTools({ source, regions }: SelectionProps): ReactElement {
  const others = useSourceIds().filter((id) => id !== source);
  const copyTo = (target: string): void => {
    const copied = copyOfSelected(source);
    if (copied) pasteRegions(target, copied);
  };
  return (
    <>
      <ActionButton action={lockSelected} pressed={regions.every(({ locked }) => locked)} />
      <ActionButton action={hideSelected} pressed={regions.every(({ hidden }) => hidden)} />
      <ActionButton action={duplicateSelected} />
      {others.length > 0 && (
        <Menu
          align="end"
          trigger={
            <Button
              look="quiet"
              className="icon-button"
              icon={SquareArrowOutUpRight}
              aria-label="Copy to another source"
              title="Copy to another source"
            />
          }
        >
          <MenuLabel>Copy to</MenuLabel>
          {others.map((id) => (
            <MenuItem key={id} onSelect={() => copyTo(id)}>
              {sourceName(sourceState(id)!)}
            </MenuItem>
          ))}
        </Menu>
      )}
      <ActionButton action={deleteSelected} />
    </>
  );
}

function OwnParameters({ source, regions }: SelectionProps): ReactElement {
  const { inForce } = useParameters(source);
  const unit = useUnit();
  const change = (changes: Partial<Region>): void => changeRegions(source, regions, () => changes);
  const mixed = (key: "emissivity" | "reflectedK"): string | undefined =>
    regions.some((region) => region[key] !== regions[0]![key]) ? "Mixed" : undefined;
  const shared = (key: "emissivity" | "reflectedK"): number | undefined => (mixed(key) ? undefined : regions[0]![key]);
  return (
    <>
      <Field label="Own emissivity">
        <NumberField
          {...parameterRanges.emissivity}
          step={0.01}
          decimals={3}
          value={shared("emissivity")}
          placeholder={mixed("emissivity") ?? inForce.emissivity?.toFixed(3)}
          onChange={(emissivity) => change({ emissivity })}
          onClear={() => change({ emissivity: undefined })}
        />
        <MaterialMenu onChoose={(emissivity) => change({ emissivity })} />
      </Field>
      <Field label="Own reflected temperature">
        <TemperatureField
          {...parameterRanges.reflectedK}
          value={shared("reflectedK")}
          placeholder={
            mixed("reflectedK") ??
            (inForce.reflectedK === undefined ? undefined : fromKelvin(inForce.reflectedK, unit).toFixed(2))
          }
          onChange={(reflectedK) => change({ reflectedK })}
          onClear={() => change({ reflectedK: undefined })}
        />
      </Field>
    </>
  );
}
