import { Ellipsis } from "lucide-react";
import type { ReactElement } from "react";
import { statistics } from "../../core/measure/channels";
import { ActionButton, ActionItem } from "../actions/action-button";
import { useValueFormat } from "../frames/use-frame";
import { toggleExtremes, toggleLabels } from "../regions/region-actions";
import { useSelectedRegions } from "../regions/selection";
import { Button } from "../ui/button";
import { Menu, MenuItem, MenuLabel, MenuSeparator } from "../ui/menu";
import { Section } from "../ui/section";
import { updateView, useWorkspace } from "../workspace/store";
import { DifferencesSection } from "./differences-section";
import { copyReadings, saveReadings } from "./export-readings";
import { ReadingsTable } from "./readings-table";
import { RegionDetails, SeveralRegions } from "./region-details";
import { useReadout } from "./use-readout";
import "./measure.css";

export function MeasurePanel({ source }: { source: string }): ReactElement {
  const regions = useWorkspace(source, (workspace) => workspace.regions);
  const showExtremes = useWorkspace(source, ({ view }) => view.showExtremes);
  const selected = useSelectedRegions(source);
  const only = selected.length === 1 ? selected[0] : undefined;
  const readout = useReadout(source);
  const format = useValueFormat(source);
  const lacksAccuracy = Object.values(readout?.channels ?? {}).some(
    ({ uncertainty, reason }) => uncertainty?.cameraK === null && !reason,
  );
  const tools = (
    <>
      <ActionButton action={toggleExtremes} pressed={showExtremes} />
      {(regions.length > 1 || regions.some(({ shape }) => shape.kind !== "spot")) && <ReadingsMenu source={source} />}
    </>
  );
  return (
    <>
      <Section title="Readings" tools={tools}>
        <ReadingsTable source={source} regions={regions} readout={readout} format={format} />
        {lacksAccuracy && <p className="hint">* Without the camera's own error, which this source does not state.</p>}
        {regions.length === 0 && (
          <p className="soft">To measure a part, choose a spot, line or shape in the toolbar and draw on the image.</p>
        )}
      </Section>
      {only && <RegionDetails key={only.id} source={source} region={only} readout={readout} format={format} />}
      {selected.length > 1 && (
        <SeveralRegions key={selected.map(({ id }) => id).join()} source={source} regions={selected} />
      )}
      <DifferencesSection source={source} readout={readout} format={format} />
    </>
  );
}

function ReadingsMenu({ source }: { source: string }): ReactElement {
  const { showLabels, labelStatistic } = useWorkspace(source, ({ view }) => view);
  const trigger = <Button look="quiet" className="icon-button" icon={Ellipsis} aria-label="Labels and export" />;
  return (
    <Menu align="end" trigger={trigger}>
      <MenuLabel>Labels on the image</MenuLabel>
      {statistics.map((statistic) => (
        <MenuItem
          key={statistic}
          chosen={showLabels && statistic === labelStatistic}
          onSelect={() => updateView(source, { showLabels: true, labelStatistic: statistic })}
        >
          {{ max: "Maximum", mean: "Mean", min: "Minimum" }[statistic]}
        </MenuItem>
      ))}
      <MenuItem
        chosen={!showLabels}
        keys={toggleLabels.keys![0]}
        onSelect={() => updateView(source, { showLabels: false })}
      >
        No labels
      </MenuItem>
      <MenuSeparator />
      <ActionItem action={copyReadings} />
      <ActionItem action={saveReadings} />
    </Menu>
  );
}
