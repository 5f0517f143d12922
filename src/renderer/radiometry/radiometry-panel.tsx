import { Calculator } from "lucide-react";
import type { ReactElement } from "react";
import { fieldOfViewRangeDeg } from "../../core/measure/physical-size";
import { askForScale, canBeScaled, describeScale } from "../sources/file-scale";
import { useSource } from "../sources/store";
import { Button } from "../ui/button";
import { Field } from "../ui/field";
import { NumberField } from "../ui/number-field";
import { openDialog } from "../ui/open-dialog";
import { Section } from "../ui/section";
import { editWorkspace } from "../workspace/history";
import { useWorkspace } from "../workspace/store";
import { CorrectionSection } from "./correction-section";
import { MaterialMenu } from "./material-menu";
import { ParameterField } from "./parameter-field";
import { SolveDialog } from "./solve-dialog";
import { UncertaintySection } from "./uncertainty-section";
import { changeParameters, useParameters } from "./use-parameters";
import { usePixelSizeMm } from "./use-pixel-size";
import "./radiometry.css";

export function RadiometryPanel({ source }: { source: string }): ReactElement {
  const { calibration, inForce } = useParameters(source);
  const hasWindow = (inForce.windowTransmission ?? 1) < 1;
  return (
    <div className="radiometry">
      <ScaleSection source={source} />
      <Section title="Surface">
        <ParameterField source={source} name="emissivity" label="Emissivity">
          <MaterialMenu onChoose={(emissivity) => changeParameters(source, { emissivity })} />
        </ParameterField>
        <ParameterField source={source} name="reflectedK" label="Reflected temperature" />
        <Button
          icon={Calculator}
          disabled={!calibration}
          onClick={() => openDialog((close) => <SolveDialog source={source} onClose={close} />)}
        >
          Solve for emissivity…
        </Button>
      </Section>
      <Section title="Air" fold="open">
        <ParameterField source={source} name="distanceM" label="Distance" />
        <ParameterField source={source} name="humidity" label="Relative humidity" />
        <ParameterField source={source} name="airK" label="Air temperature" />
        <ParameterField source={source} name="transmission" label="Air transmission" />
        {typeof inForce.transmission === "number" && (
          <p className="hint">This transmission is given. Empty it to have it computed from the three above.</p>
        )}
      </Section>
      <Section title="Window" fold="open">
        <ParameterField source={source} name="windowTransmission" label="Window transmission" />
        {hasWindow && (
          <>
            <ParameterField source={source} name="windowK" label="Window temperature" />
            <ParameterField source={source} name="windowReflection" label="Window reflection" />
            <ParameterField source={source} name="windowReflectedK" label="Mirrored temperature" />
          </>
        )}
      </Section>
      <CorrectionSection source={source} />
      <UncertaintySection source={source} />
      <LensSection source={source} />
    </div>
  );
}

function LensSection({ source }: { source: string }): ReactElement {
  const stated = useSource(source, ({ info }) => info.horizontalFovDeg);
  const given = useWorkspace(source, ({ horizontalFovDeg }) => horizontalFovDeg);
  const pixelMm = usePixelSizeMm(source);
  const mm = (length: number): string => `${Number(length.toPrecision(3))} mm`;
  const hint =
    pixelMm === null
      ? "With this and a distance, regions show their size in mm."
      : `A pixel sees ${mm(pixelMm)}. A target should be at least ${mm(3 * pixelMm)} across.`;
  return (
    <Section title="Lens" fold="open">
      <Field label="Horizontal field of view" hint={hint}>
        <NumberField
          {...fieldOfViewRangeDeg}
          unit="°"
          decimals={1}
          value={given ?? stated}
          onChange={(horizontalFovDeg) => editWorkspace(source, { horizontalFovDeg })}
          onClear={() => editWorkspace(source, { horizontalFovDeg: null })}
        />
      </Field>
    </Section>
  );
}

function ScaleSection({ source }: { source: string }): ReactElement | null {
  const address = useSource(source, (state) => (canBeScaled(state) ? state.address : undefined));
  if (!address) return null;
  return (
    <Section title="The file's numbers">
      <p className="hint">{describeScale(address)}</p>
      <Button onClick={() => askForScale(source)}>Change the scale or unit…</Button>
    </Section>
  );
}
