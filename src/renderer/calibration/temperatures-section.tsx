import { Plus } from "lucide-react";
import type { ReactElement } from "react";
import { create } from "zustand";
import { type Blackbody, blackbodyRangeK } from "../../core/calibration/host-calibration";
import { regionName } from "../../core/measure/channels";
import { neutralParameters, parameterRanges } from "../../core/radiometry/parameters";
import { TemperatureField } from "../preferences/temperature-field";
import { Button } from "../ui/button";
import { Field } from "../ui/field";
import { NumberField } from "../ui/number-field";
import { Select } from "../ui/select";
import { toast } from "../ui/toasts";
import { useWorkspace } from "../workspace/store";
import { measureStep } from "./change-calibration";
import { FitResult } from "./fit-result";
import { type PartProps, PartSection } from "./part-section";
import "./calibration.css";

/** The choice that stands for no region. */
const MIDDLE = "the middle";

/** It outlasts a change of source, which a simulated camera needs for each temperature. */
const useEntry = create<Omit<Blackbody, "kelvin"> & { kelvin?: number; region: string }>(() => ({
  emissivity: 1,
  reflectedK: neutralParameters.reflectedK,
  region: MIDDLE,
}));

export function TemperaturesSection(props: PartProps): ReactElement {
  const { source, calibration } = props;
  const { kelvin, emissivity, reflectedK, region: chosen } = useEntry();
  const regions = useWorkspace(source, (workspace) => workspace.regions);
  const region = regions.find(({ id }) => id === chosen)?.id;
  const measured = calibration !== undefined && calibration.readings.length > 0;
  const add = (): void => {
    if (kelvin === undefined) toast({ level: "info", message: "Enter the blackbody's temperature first." });
    else void measureStep(source, { kind: "blackbody", blackbody: { kelvin, emissivity, reflectedK }, region });
  };
  return (
    <PartSection {...props} part="temperatures" title="3. Temperatures" noun="the temperature fit" measured={measured}>
      {!measured && (
        <p className="soft">
          Once the camera has warmed up, read a blackbody at two or more temperatures that span your work.
        </p>
      )}
      <Field label="Blackbody">
        <TemperatureField
          {...blackbodyRangeK}
          value={kelvin}
          onChange={(next) => useEntry.setState({ kelvin: next })}
        />
      </Field>
      <Field label="Its emissivity">
        <NumberField
          {...parameterRanges.emissivity}
          step={0.01}
          value={emissivity}
          onChange={(next) => useEntry.setState({ emissivity: next })}
        />
      </Field>
      {emissivity < 1 && (
        <Field label="Its surroundings">
          <TemperatureField
            {...blackbodyRangeK}
            value={reflectedK}
            onChange={(next) => useEntry.setState({ reflectedK: next })}
          />
        </Field>
      )}
      <Field label="It fills">
        <Select
          value={region ?? MIDDLE}
          options={[
            { value: MIDDLE, label: "The middle fifth" },
            ...regions.map((each) => ({ value: each.id, label: regionName(each) })),
          ]}
          onChange={(next) => useEntry.setState({ region: next })}
        />
      </Field>
      <Button icon={Plus} onClick={add}>
        Add a reading
      </Button>
      {measured && <FitResult source={source} calibration={calibration} />}
    </PartSection>
  );
}
