import type { ReactElement } from "react";
import { ActionButton } from "../actions/action-button";
import { useValueFormat } from "../frames/use-frame";
import { toggleExtremes } from "../regions/region-actions";
import { useSelectedRegionId } from "../regions/selection";
import { Section } from "../ui/section";
import { useWorkspace } from "../workspace/store";
import { DifferencesSection } from "./differences-section";
import { ReadingsTable } from "./readings-table";
import { RegionDetails } from "./region-details";
import { useReadout } from "./use-readout";
import "./measure.css";

export function MeasurePanel({ source }: { source: string }): ReactElement {
  const regions = useWorkspace(source, (workspace) => workspace.regions);
  const showExtremes = useWorkspace(source, ({ view }) => view.showExtremes);
  const selectedId = useSelectedRegionId(source);
  const selected = regions.find(({ id }) => id === selectedId);
  const readout = useReadout(source);
  const format = useValueFormat(source);
  const lacksAccuracy = Object.values(readout?.channels ?? {}).some(
    ({ uncertainty, reason }) => uncertainty?.cameraK === null && !reason,
  );
  return (
    <>
      <Section title="Readings" tools={<ActionButton action={toggleExtremes} pressed={showExtremes} />}>
        <ReadingsTable source={source} regions={regions} readout={readout} format={format} />
        {lacksAccuracy && <p className="hint">* Without the camera's own error, which this source does not state.</p>}
        {regions.length === 0 && (
          <p className="soft">To measure a part, choose a spot, line or shape in the toolbar and draw on the image.</p>
        )}
      </Section>
      {selected && (
        <RegionDetails key={selected.id} source={source} region={selected} readout={readout} format={format} />
      )}
      <DifferencesSection source={source} readout={readout} format={format} />
    </>
  );
}
