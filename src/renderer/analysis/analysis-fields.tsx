import { type ReactElement, useMemo } from "react";
import { defaultPulse, MAX_PULSE_FREQUENCIES } from "../../core/analysis/active/pulse-phase";
import { type AnalysisKind, analysisRanges } from "../../core/analysis/analysis-result";
import { grades } from "../../core/analysis/noise/boson-limits";
import { DEFAULT_NOISE_FRAMES, MIN_NOISE_FRAMES } from "../../core/analysis/noise/noise-analysis";
import { channelsOf } from "../../core/measure/channels";
import { useSource } from "../sources/store";
import { Field } from "../ui/field";
import { NumberField, type NumberFieldProps } from "../ui/number-field";
import { Select } from "../ui/select";
import { useWorkspace } from "../workspace/store";
import { followedChannel } from "./start-analysis";
import { choose, useAnalysis } from "./store";

interface FieldsProps {
  source: string;
  isFile: boolean;
}

const gradeOptions = [
  { value: "auto" as const, label: "By part number" },
  ...grades.map((value) => ({ value, label: value[0]!.toUpperCase() + value.slice(1) })),
];

/** What one kind of analysis can be told. */
export function AnalysisFields({ kind, ...props }: FieldsProps & { kind: AnalysisKind }): ReactElement {
  const { source, isFile } = props;
  const { choices, ratesHz } = useAnalysis();
  if (kind === "noise") return <NoiseFields {...props} />;
  const duration = { ...analysisRanges.seconds, unit: "s", placeholder: isFile ? "All" : "∞" };
  const setRate = (rateHz?: number): void => useAnalysis.setState({ ratesHz: { ...ratesHz, [source]: rateHz } });
  return (
    <>
      {kind === "lockin" && (
        <>
          <Field label="Frequency">
            <NumberField
              {...analysisRanges.hertz}
              unit="Hz"
              step={0.1}
              value={choices.frequencyHz}
              onChange={(frequencyHz) => choose({ frequencyHz })}
            />
          </Field>
          <Optional label="Duration" name="lockInS" {...duration} />
        </>
      )}
      {kind === "pulse" && (
        <>
          <Optional
            label="Cooling"
            name="coolingS"
            {...duration}
            placeholder={isFile ? "All" : `${defaultPulse.seconds}`}
          />
          <Field label="Frequencies">
            <NumberField
              min={1}
              max={MAX_PULSE_FREQUENCIES}
              decimals={0}
              value={choices.frequencies}
              onChange={(frequencies) => choose({ frequencies })}
            />
          </Field>
        </>
      )}
      {kind === "time-constant" && (
        <>
          <ChannelField source={source} />
          <Optional label="Duration" name="followS" {...duration} />
        </>
      )}
      {isFile && (
        <Field label="Frame rate">
          <NumberField
            {...analysisRanges.hertz}
            unit="Hz"
            placeholder="As recorded"
            value={ratesHz[source]}
            onChange={setRate}
            onClear={setRate}
          />
        </Field>
      )}
    </>
  );
}

function NoiseFields({ source, isFile }: FieldsProps): ReactElement {
  const isBoson = useSource(source, ({ info }) => info.model?.startsWith("Boson"));
  const grade = useAnalysis(({ choices }) => choices.grade);
  const placeholder = isFile ? "All" : `${DEFAULT_NOISE_FRAMES}`;
  return (
    <>
      <Optional label="Frames" name="noiseFrames" min={MIN_NOISE_FRAMES} decimals={0} placeholder={placeholder} />
      {isBoson && (
        <Field label="Grade">
          <Select
            value={grade ?? "auto"}
            options={gradeOptions}
            onChange={(chosen) => choose({ grade: chosen === "auto" ? undefined : chosen })}
          />
        </Field>
      )}
    </>
  );
}

function ChannelField({ source }: { source: string }): ReactElement {
  const measured = useWorkspace(source, ({ regions, differences }) => ({ regions, differences }));
  const channels = useMemo(() => channelsOf(measured), [measured]);
  const chosen = useAnalysis(({ choices }) => choices.channel);
  return (
    <Field label="Reading">
      <Select
        value={followedChannel(channels, chosen)}
        options={channels.map(({ id, label }) => ({ value: id, label }))}
        onChange={(channel) => choose({ channel })}
      />
    </Field>
  );
}

interface OptionalProps extends Omit<NumberFieldProps, "value" | "onChange"> {
  label: string;
  name: "noiseFrames" | "lockInS" | "coolingS" | "followS";
}

function Optional({ label, name, ...rest }: OptionalProps): ReactElement {
  const value = useAnalysis(({ choices }) => choices[name]);
  const set = (next?: number): void => choose({ [name]: next });
  return (
    <Field label={label}>
      <NumberField {...rest} value={value} onChange={set} onClear={set} />
    </Field>
  );
}
