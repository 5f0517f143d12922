import { type ReactElement, useState } from "react";
import { channelValue, regionChannelId, regionName } from "../../core/measure/channels";
import { hasAnyValue } from "../../core/measure/figures";
import { regionParameters } from "../../core/measure/readings";
import { isRadiometric } from "../../core/radiometry/calibration";
import { parameterRanges, withOverrides } from "../../core/radiometry/parameters";
import { type SolvedEmissivity, solveEmissivity } from "../../core/radiometry/solve-emissivity";
import { useFrame, useValueFormat } from "../frames/use-frame";
import { TemperatureField } from "../preferences/temperature-field";
import { changeRegion } from "../regions/edit-regions";
import { selectedRegion } from "../regions/selection";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Field } from "../ui/field";
import { Banner } from "../ui/messages";
import { Select } from "../ui/select";
import { editWorkspace } from "../workspace/history";
import { useWorkspace, workspaceOf } from "../workspace/store";

export function SolveDialog({ source, onClose }: { source: string; onClose(): void }): ReactElement {
  const regions = useWorkspace(source, (workspace) => workspace.regions);
  const [chosen, setChosen] = useState(selectedRegion(source)?.id);
  const [knownK, setKnownK] = useState<number>();
  const format = useValueFormat(source);
  const region = regions.find(({ id }) => id === chosen) ?? regions[0];
  const readingK = useFrame(
    source,
    ({ readings }) => region && (channelValue(regionChannelId(region.id, "mean"), readings) ?? undefined),
  );
  const solved = useFrame(source, ({ frame, readings, parameters }): SolvedEmissivity | undefined => {
    if (!region) return { problem: "Place a spot on the surface first." };
    const { calibration } = frame;
    const figures = readings.regions[region.id];
    if (
      !figures ||
      !hasAnyValue(figures) ||
      !isRadiometric(calibration) ||
      figures.underRange + figures.overRange > 0
    ) {
      return { problem: "This region has no temperature within the measuring range. Choose another." };
    }
    const inForce = withOverrides(calibration.parameters, regionParameters(region, parameters));
    return knownK === undefined ? undefined : solveEmissivity(calibration, inForce, figures.mean, knownK);
  });
  const emissivity = solved && "emissivity" in solved ? Number(solved.emissivity.toFixed(4)) : undefined;
  const warning = solved && ("problem" in solved ? solved.problem : solved.caution);

  const applyToRegion = (): void => {
    changeRegion(source, region!.id, { emissivity });
    onClose();
  };
  const applyToImage = (): void => {
    editWorkspace(source, {
      parameters: { ...workspaceOf(source).parameters, emissivity },
      // An emissivity of its own would keep the region from reading what was asked.
      regions: regions.map((each) => (each === region ? { ...each, emissivity: undefined } : each)),
    });
    onClose();
  };
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button usesFields disabled={emissivity === undefined} onClick={applyToImage}>
        Use for the image
      </Button>
      <Button look="primary" disabled={emissivity === undefined} onClick={applyToRegion}>
        Use for this region
      </Button>
    </>
  );
  return (
    <Dialog
      title="Solve for emissivity"
      description="Give the true temperature of a surface, from a thermocouple or a patch of tape. Set the reflected temperature first."
      onClose={onClose}
      footer={footer}
    >
      <Field label="Region">
        <Select
          value={region?.id}
          options={regions.map((each) => ({ value: each.id, label: regionName(each) }))}
          disabled={!region}
          onChange={setChosen}
        />
      </Field>
      <Field
        label="True temperature"
        hint={readingK === undefined ? undefined : `It now reads ${format.text(readingK)}.`}
      >
        <TemperatureField {...parameterRanges.reflectedK} value={knownK} disabled={!region} onChange={setKnownK} />
      </Field>
      <p className="row">
        <span className="grow">Emissivity</span>
        <b className="solved-emissivity">{emissivity?.toFixed(3) ?? "–"}</b>
      </p>
      {warning && <Banner level="warning">{warning}</Banner>}
    </Dialog>
  );
}
