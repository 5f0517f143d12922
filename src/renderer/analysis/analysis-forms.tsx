import { type ReactElement, type ReactNode, useMemo } from "react";
import type { AnalysisKind, AnalysisRequest } from "../../core/analysis/analyses";
import { analysisRanges } from "../../core/analysis/analysis";
import type { AnalysisResult } from "../../core/analysis/analysis-result";
import { DEFAULT_NOISE_FRAMES, MIN_NOISE_FRAMES } from "../../core/analysis/noise/entry";
import { grades } from "../../core/analysis/noise/manual-limits";
import { defaultPulse, MAX_PULSE_FREQUENCIES } from "../../core/analysis/pulse/entry";
import { clamp } from "../../core/clamp";
import type { Frame } from "../../core/frame";
import { type Channel, channelsOf, frameChannelId } from "../../core/measure/channels";
import type { Figure } from "../../core/plots/figure";
import { type SceneId, simulatedScenes } from "../../core/simulated-scenes";
import type { TemperatureUnit } from "../../core/units";
import { useSource } from "../sources/store";
import { Field } from "../ui/field";
import { NumberField, type NumberFieldProps } from "../ui/number-field";
import { Select } from "../ui/select";
import { useWorkspace } from "../workspace/store";
import { DefectMap } from "./defect-map";
import { useAnalysis } from "./store";
import { transientFigure } from "./transient-figure";

/** What has been typed in. The spots come from the workspace. */
type Choices<Kind extends AnalysisKind> = Omit<AnalysisRequest<Kind>, "kind" | "spots">;

interface FieldsProps<Kind extends AnalysisKind> {
  source: string;
  isFile: boolean;
  choices: Choices<Kind>;
  choose(changes: Partial<Choices<Kind>>): void;
}

/** All that the window knows of one analysis beyond its entry. */
interface AnalysisForm<Kind extends AnalysisKind> {
  defaults: Choices<Kind>;
  /** Stand in for fields that are left empty, where the source is no file. */
  liveDefaults?: Partial<Choices<Kind>>;
  Fields(props: FieldsProps<Kind>): ReactElement;
  /** What to do before starting. */
  steps: { live: string[]; recorded: string[] };
  /** For a simulated camera to try it on, and their options. */
  scenes: SceneId[];
  sceneValues?(choices: Choices<Kind>): Record<string, number>;
  /** Its result is shown while it runs. The others say nothing before their end, or would cost a camera frames. */
  buildsUp?: boolean;
  /** Part of a run gives no result, so it cannot be finished early. */
  needsWholeRun?: boolean;
  /** How many of its tables come before its image. */
  leadingTables?: number;
  /** For an image that a palette would not suit. */
  ownImage?(frame: Frame): ReactNode;
  figure?(result: AnalysisResult<Kind>, unit: TemperatureUnit): Figure;
}

const MARK_SPOTS = "Place spots on the pixels that you want figures for.";
const CHOOSE_READING = "Draw a region on the part, and choose its reading.";

const forms: { [Kind in AnalysisKind]: AnalysisForm<Kind> } = {
  noise: {
    defaults: {},
    liveDefaults: { frames: DEFAULT_NOISE_FRAMES },
    Fields: NoiseFields,
    steps: {
      live: [
        "Fill the view with an even, steady surface, best a blackbody at 30 °C.",
        "Let the camera warm up, and run an FFC.",
      ],
      recorded: [
        "Use a recording of an even, steady surface.",
        "Set the in and out points to a stretch without an FFC.",
      ],
    },
    scenes: ["plate"],
    // The verdict on a camera comes before its pictures.
    leadingTables: 1,
    ownImage: (frame) =>
      frame.calibration.kind === "derived" && frame.calibration.unit === "ratio" && <DefectMap frame={frame} />,
  },
  lockin: {
    defaults: { frequencyHz: 0.5 },
    Fields: LockInFields,
    steps: {
      live: [
        "Switch the heat on and off at a steady frequency.",
        MARK_SPOTS,
        "Start, and finish once the image is clear.",
      ],
      recorded: ["Set the in and out points to several periods of the heating.", MARK_SPOTS],
    },
    scenes: ["periodic", "hot-spot"],
    sceneValues: ({ frequencyHz }) => {
      const { min, max } = simulatedScenes.periodic.options.frequency;
      return { frequency: clamp(frequencyHz, min, max) };
    },
    buildsUp: true,
  },
  pulse: {
    defaults: { frequencies: defaultPulse.frequencies },
    Fields: PulseFields,
    steps: {
      live: [MARK_SPOTS, "Start, then fire the flash. Deeper defects need a longer cooling."],
      recorded: ["Set the in point shortly before the flash.", MARK_SPOTS],
    },
    scenes: ["flash"],
    needsWholeRun: true,
  },
  "time-constant": {
    defaults: { channel: frameChannelId("max") },
    Fields: TimeConstantFields,
    steps: {
      live: [CHOOSE_READING, "Start, then switch the heat on or off.", "Finish once the curve has levelled."],
      recorded: [CHOOSE_READING, "Set the in and out points around the heating or the cooling."],
    },
    scenes: ["board"],
    buildsUp: true,
    figure: transientFigure,
  },
};

export function formOf<Kind extends AnalysisKind>(kind: Kind): AnalysisForm<Kind> {
  return forms[kind];
}

export function useChoices<Kind extends AnalysisKind>(kind: Kind): Choices<Kind> {
  return { ...formOf(kind).defaults, ...useAnalysis(({ choices }) => choices[kind]) };
}

/** The first stands in for a reading that this source lacks. */
export function followedChannel(channels: Channel[], id: unknown): string {
  return (channels.find((channel) => channel.id === id) ?? channels[0]!).id;
}

const gradeOptions = [
  { value: "auto" as const, label: "By part number" },
  ...grades.map((value) => ({ value, label: value[0]!.toUpperCase() + value.slice(1) })),
];

function NoiseFields({ source, isFile, choices, choose }: FieldsProps<"noise">): ReactElement {
  const isBoson = useSource(source, ({ info }) => info.model?.startsWith("Boson"));
  return (
    <>
      <OptionalNumber
        label="Frames"
        min={MIN_NOISE_FRAMES}
        decimals={0}
        placeholder={isFile ? "All" : `${DEFAULT_NOISE_FRAMES}`}
        value={choices.frames}
        onChange={(frames) => choose({ frames })}
      />
      {isBoson && (
        <Field label="Grade">
          <Select
            value={choices.grade ?? "auto"}
            options={gradeOptions}
            onChange={(chosen) => choose({ grade: chosen === "auto" ? undefined : chosen })}
          />
        </Field>
      )}
    </>
  );
}

function LockInFields(props: FieldsProps<"lockin">): ReactElement {
  return (
    <>
      <Field label="Frequency">
        <NumberField
          {...analysisRanges.hertz}
          unit="Hz"
          step={0.1}
          value={props.choices.frequencyHz}
          onChange={(frequencyHz) => props.choose({ frequencyHz })}
        />
      </Field>
      <Duration {...props} />
    </>
  );
}

function PulseFields(props: FieldsProps<"pulse">): ReactElement {
  return (
    <>
      <Duration {...props} label="Cooling" liveDefault={`${defaultPulse.seconds}`} />
      <Field label="Frequencies">
        <NumberField
          min={1}
          max={MAX_PULSE_FREQUENCIES}
          decimals={0}
          value={props.choices.frequencies}
          onChange={(frequencies) => props.choose({ frequencies })}
        />
      </Field>
    </>
  );
}

function TimeConstantFields(props: FieldsProps<"time-constant">): ReactElement {
  const measured = useWorkspace(props.source, ({ regions, differences }) => ({ regions, differences }));
  const channels = useMemo(() => channelsOf(measured), [measured]);
  return (
    <>
      <Field label="Reading">
        <Select
          value={followedChannel(channels, props.choices.channel)}
          options={channels.map(({ id, label }) => ({ value: id, label }))}
          onChange={(channel) => props.choose({ channel })}
        />
      </Field>
      <Duration {...props} />
    </>
  );
}

interface DurationProps {
  label?: string;
  liveDefault?: string;
  isFile: boolean;
  choices: { seconds?: number };
  choose(changes: { seconds?: number }): void;
}

function Duration({ label = "Duration", liveDefault = "∞", isFile, choices, choose }: DurationProps): ReactElement {
  return (
    <OptionalNumber
      {...analysisRanges.seconds}
      label={label}
      unit="s"
      placeholder={isFile ? "All" : liveDefault}
      value={choices.seconds}
      onChange={(seconds) => choose({ seconds })}
    />
  );
}

interface OptionalNumberProps extends Omit<NumberFieldProps, "onChange"> {
  label: string;
  onChange(value?: number): void;
}

export function OptionalNumber({ label, onChange, ...rest }: OptionalNumberProps): ReactElement {
  return (
    <Field label={label}>
      <NumberField {...rest} onChange={onChange} onClear={onChange} />
    </Field>
  );
}
