import { InputError } from "../errors";
import { noFilters } from "../filters/filters";
import { type Frame, steadyTimeMs } from "../frame";
import { type MeasuringSetup, measuringSetup, setupForChannels } from "../measure/measuring-setup";
import { type InvalidReason, reasonLabels, type StreamCondition, streamDoubt } from "../measure/validity";
import { type Conversion, conversionFor, hasValue } from "../radiometry/conversion";
import { derivedImage } from "../radiometry/derived-image";
import type { Quantity } from "../value-unit";
import { type AnalysisKind, analysisOf } from "./analyses";
import type { Analysis, AnalysisContext, AnalysisProgress, MeasuredUnit, Outcome, ValueImage } from "./analysis";
import type { AnalysisResult, ResultWithImages } from "./analysis-result";
import { ObservedTime } from "./observed-time";

type Exclusion = InvalidReason | "repeated" | "out-of-order";

/** They follow "Frames left out". */
const exclusionTexts: Partial<Record<Exclusion, string>> = {
  ffc: "for a flat-field correction",
  "warming-up": "while the camera was starting",
  frozen: "while the video was frozen",
  stale: "for being old",
  repeated: "for repeating the one before",
  "out-of-order": "for being no later than the one before",
};

/** A stream that sends only unfit frames for this long ends the analysis. A camera's own pauses get longer. */
const TIMEOUT_S = { unfit: 10, pause: 30 };
/** So that a suspend does not use up the timeout. */
const MAX_WAIT_STEP_S = 1;

/** Feeds one analysis with the frames of a source that are fit for it, in the same way for every client. */
export class AnalysisRun {
  readonly #kind: AnalysisKind;
  readonly #context: AnalysisContext;
  readonly #analysis: Analysis<unknown>;
  readonly #clock = new ObservedTime();
  readonly #warnings = new Set<string>();
  readonly #leftOut = new Map<Exclusion, number>();
  #startMs?: number;
  #latest?: { frame: Frame; unit: MeasuredUnit };
  #values = new Float32Array();
  #frames = 0;
  #waitedS = 0;
  #broken = false;
  /** Why it has ended early. */
  #ended?: string;
  #interrupted?: string;

  /** `analysis` is a new instance of what the kind's entry loads. */
  constructor(kind: AnalysisKind, analysis: Analysis<unknown>, context: AnalysisContext) {
    this.#kind = kind;
    this.#analysis = analysis;
    this.#context = context;
  }

  get progress(): AnalysisProgress {
    return this.#analysis.progress;
  }

  /** It wants no more frames. */
  get done(): boolean {
    // Only the third frame tells whether the first step was a gap.
    const isTimeKnown = this.#frames > 2 || !analysisOf(this.#kind).timed;
    return this.#ended !== undefined || (isTimeKnown && (this.progress.fraction ?? 0) >= 1);
  }

  /** The camera was lost, and its offsets may have changed by the next frame. */
  interrupt(): void {
    this.#interrupted = "The camera was lost for a while during the analysis.";
    this.#clock.skip(false);
    this.#broken = true;
  }

  /** `condition` is what the session knows of the frame. Gaps are also found from the frames' own times. */
  add(frame: Frame, condition: StreamCondition = {}): void {
    const { timed, ofCamera } = analysisOf(this.#kind);
    const [clock, latest] = [this.#clock, this.#latest];
    this.#startMs ??= frame.timeMs;
    const stepS = clock.arrive(frame, condition.gapMs);
    const exclusion = this.#exclusionOf(frame, condition, timed);
    if (exclusion) {
      this.#leaveOut(exclusion, stepS);
      return;
    }
    const conversion = conversionFor(frame.calibration, ofCamera ? {} : this.#context.workspace.parameters);
    const { unit } = conversion;
    if (unit !== "K" && unit !== "counts") {
      throw new InputError(`${this.#context.info.name} holds derived values. Analyse the frames that they came from.`);
    }
    if (
      latest &&
      (unit !== latest.unit || frame.width !== latest.frame.width || frame.height !== latest.frame.height)
    ) {
      this.#ended = `The frames changed their size or unit, so the analysis ended after ${this.#frames} of them.`;
      return;
    }
    const { calibration, status } = frame;
    if (calibration.kind === "none") this.#warnings.add(`The figures are in counts. ${calibration.reason}`);
    else if (calibration.assumed) this.#warnings.add(calibration.assumed);
    if (frame.caution && (calibration.kind === "none" || !calibration.assumed?.includes(frame.caution)))
      this.#warnings.add(frame.caution);
    const afterBreak = latest !== undefined && (this.#broken || !status.lowGain !== !latest.frame.status.lowGain);
    const gapS = clock.use();
    const { timeS, observedS } = clock;
    this.#analysis.add({ frame, unit, values: this.#convert(frame, conversion), timeS, observedS, gapS, afterBreak });
    this.#waitedS = 0;
    this.#latest = { frame, unit };
    this.#broken = false;
    this.#frames++;
  }

  /** Of the frames so far. Throws an InputError where they are not enough. */
  result(): ResultWithImages {
    const { telemetryFields: _fields, ...source } = this.#context.info;
    const startMs = this.#startMs;
    if (!this.#latest || startMs === undefined) {
      throw new InputError([`${source.name} gave no frame to analyse.`, ...this.#losses()].join(" "));
    }
    const { figures, images, warnings, channelId } = this.#outcome();
    const { frame, unit } = this.#latest;
    const result = {
      kind: this.#kind,
      figures,
      unit,
      source,
      setup: this.#setup(frame, channelId),
      originS: this.#context.originS ?? 0,
      startMs,
      frames: this.#frames,
      seconds: this.#clock.observedS,
      longestGapS: this.#clock.longestGapS,
      incomplete: this.#ended ?? this.#interrupted,
      images: images.map(({ id, label }) => ({ id, label })),
      warnings: [...warnings, ...this.#warnings, ...this.#losses()],
    } as AnalysisResult;
    const common = {
      width: frame.width,
      height: frame.height,
      timeMs: startMs,
      sequence: 0,
      status: {},
      telemetry: {},
    };
    const frames = images.map((image) => ({ ...common, ...derivedImage(image.values, quantityOf(image)) }));
    return { result, frames };
  }

  #setup({ calibration }: Frame, channelId: string | undefined): MeasuringSetup {
    const { workspace, calibrationRevision } = this.#context;
    const parameters = analysisOf(this.#kind).ofCamera ? {} : workspace.parameters;
    const setup = measuringSetup(calibration, { ...workspace, parameters, filters: noFilters }, calibrationRevision);
    return setupForChannels(setup, channelId ? [channelId] : []);
  }

  #exclusionOf(frame: Frame, condition: StreamCondition, timed: boolean): Exclusion | undefined {
    const doubt = streamDoubt(frame, condition);
    if (doubt) return doubt.reason;
    const latest = this.#latest?.frame;
    if (!latest) return undefined;
    // A sensor's noise makes each of its frames differ. Computed data in a file may well repeat.
    if (condition.repeated && this.#context.isLive) return "repeated";
    return timed && steadyTimeMs(frame) <= steadyTimeMs(latest) ? "out-of-order" : undefined;
  }

  #leaveOut(exclusion: Exclusion, stepS: number): void {
    this.#leftOut.set(exclusion, (this.#leftOut.get(exclusion) ?? 0) + 1);
    const isPause = exclusion === "ffc" || exclusion === "warming-up";
    if (exclusion !== "repeated" && exclusion !== "out-of-order") this.#clock.skip(isPause);
    this.#broken ||= isPause;
    this.#waitedS += Math.min(stepS, MAX_WAIT_STEP_S);
    const timeoutS = isPause ? TIMEOUT_S.pause : TIMEOUT_S.unfit;
    if (this.#context.isStream && this.#waitedS >= timeoutS) {
      const fix = isPause ? "Check the camera." : "Check that the video is not frozen.";
      this.#ended = `No usable frame came for ${timeoutS} s, so the analysis ended. ${fix}`;
    }
  }

  /** What the analysis did not get to see. */
  #losses(): string[] {
    const { count, totalS } = this.#clock.gaps;
    const gaps = `${totalS.toFixed(1)} s${count > 1 ? ` in ${count} gaps` : ""}`;
    const leftOut = [...this.#leftOut].map(([exclusion, frames]) => {
      const why = exclusionTexts[exclusion] ?? `(${reasonLabels[exclusion as InvalidReason]})`;
      return `Frames left out ${why}: ${frames}.`;
    });
    return [
      this.#ended,
      this.#interrupted,
      count > 0 ? `Nothing was seen for ${gaps}, and that time is not counted.` : undefined,
      ...leftOut,
    ].filter((text) => text !== undefined);
  }

  #outcome(): Outcome<unknown> {
    try {
      return this.#analysis.outcome();
    } catch (error) {
      // "Use a longer sequence" alone would mislead where most of it was left out.
      throw error instanceof InputError ? new InputError([error.message, ...this.#losses()].join(" ")) : error;
    }
  }

  #convert({ counts }: Frame, conversion: Conversion): Float32Array {
    const { table, minValidCount, maxValidCount } = conversion;
    if (this.#values.length !== counts.length) this.#values = new Float32Array(counts.length);
    const values = this.#values;
    let outside = 0;
    let withoutValue = 0;
    for (let index = 0; index < counts.length; index++) {
      const count = counts[index]!;
      values[index] = table[count]!;
      if (count >= minValidCount && count <= maxValidCount) continue;
      if (hasValue(count, conversion)) outside++;
      else withoutValue++;
    }
    if (withoutValue > 0) this.#warnings.add("Some pixels had no value, so their results mean nothing.");
    if (outside > 0)
      this.#warnings.add("Some pixels were outside the camera's range, so their results are not reliable.");
    return values;
  }
}

/** An image whose differences all stay under a kelvin is read in mK, as its figures in the tables are. */
function quantityOf({ values, unit, label }: ValueImage): Quantity {
  const isSmall = unit === "deltaK" && !values.some((value) => Math.abs(value) >= 1);
  return { unit: isSmall ? "smallDeltaK" : unit, label };
}
