import type { Frame } from "../frame";
import { streamDoubt } from "../measure/validity";
import type { Workspace } from "../workspace";
import type { Average } from "./average";
import { type Filters, isFiltering, smoothingNames } from "./filters";
import { Hold } from "./hold";
import type { LevelScale, ValidLevels } from "./level-scale";
import { fillLevels, levelScaleOf, validLevelsOf } from "./level-scale";
import { MotionAverage } from "./motion-average";
import { MovingAverage } from "./moving-average";
import { Reference } from "./reference";
import { refinedImage } from "./refined-image";
import { spatialFilters } from "./spatial-filters";

/** What the filters carry from frame to frame, for as long as frames can be mixed. */
interface Run {
  /** The frames' size and what their levels mean. */
  kind: string;
  levels: Float32Array;
  spare: Float32Array;
  last?: Pick<Frame, "sequence" | "timeMs">;
  average?: Average;
  averageSettings?: string;
  hold?: Hold;
  holdSettings?: string;
}

/** One frame on its way through a run. */
interface Step {
  run: Run;
  scale: LevelScale;
  again: boolean;
  usable: boolean;
}

function averageFor({ counts }: Frame, { average, frames }: Filters): Average | undefined {
  if (average === "off") return undefined;
  return new (average === "moving" ? MovingAverage : MotionAverage)(counts.length, frames);
}

const frameCount = (frames: number): string => (frames === 1 ? "1 frame" : `${frames} frames`);

/** Runs a workspace's filters on the frames of one source. */
export class FilterChain {
  #run?: Run;
  #reference?: Reference;
  #referenceSettings = "null";

  /** A chain with the same reference, and no earlier frames. */
  forked(): FilterChain {
    const chain = new FilterChain();
    chain.#reference = this.#reference;
    chain.#referenceSettings = this.#referenceSettings;
    return chain;
  }

  /** Forgets the earlier frames, as after a seek. The reference stays. */
  restart(): void {
    this.#run = undefined;
  }

  restartHold(): void {
    if (this.#run) this.#run.holdSettings = undefined;
  }

  get reference(): Reference | undefined {
    return this.#reference;
  }

  /** One that was taken earlier under these settings, in place of the next frame. */
  restoreReference(reference: Reference, settings: Filters["reference"]): void {
    this.#reference = reference;
    this.#referenceSettings = JSON.stringify(settings);
  }

  /** The next frame becomes the reference, and a hold begins with it. */
  dropReference(): void {
    this.#reference = undefined;
    this.restartHold();
  }

  /** For a frame that only goes into the average and the hold of later ones. */
  feed(raw: Frame, filters: Filters, afterGap = false): void {
    if (raw.rgb) this.restart();
    else if (filters.hold === "off") this.#average(raw, filters, afterGap);
    else this.#hold(raw, filters, this.#average(raw, filters, afterGap));
  }

  /** Gives `raw` itself while no filter is on. A frame that is given again counts once. No average spans a gap. */
  apply(raw: Frame, { filters, parameters }: Pick<Workspace, "filters" | "parameters">, afterGap = false): Frame {
    const referenceSettings = JSON.stringify(filters.reference);
    if (referenceSettings !== this.#referenceSettings) this.dropReference();
    this.#referenceSettings = referenceSettings;
    // A camera's own colours are no measurements.
    if (!isFiltering(filters) || raw.rgb) {
      this.restart();
      return raw;
    }
    const step = this.#average(raw, filters, afterGap);
    const { average, hold } = step.run;
    const { levels, valid } = this.#hold(raw, filters, step, (averaged) => {
      if (step.usable && filters.reference) this.#reference ??= new Reference(raw, averaged, `frame ${raw.sequence}`);
    });
    const [result, resultValid] = hold?.frames ? [hold.levels, hold.valid] : [levels, valid];
    const frame = { ...raw, ...refinedImage(result, raw.calibration, resultValid) };

    const difference = this.#reference?.subtractFrom(frame, filters, parameters);
    const filtered = [
      ...(raw.filtered ?? []),
      average &&
        `${filters.average === "moving" ? "Average" : "Motion-aware average"} of ${frameCount(average.frames)}`,
      filters.columns && "Column noise reduced",
      filters.rows && "Row noise reduced",
      filters.smoothing !== "off" && smoothingNames[filters.smoothing],
      hold && `${filters.hold === "max" ? "Highest" : "Lowest"} of ${frameCount(hold.frames)}`,
      filters.reference && (difference ? "Reference subtracted" : "Not subtracted: no reference fits this frame"),
    ];
    return { ...frame, ...difference, filtered: filtered.filter((step) => typeof step === "string") };
  }

  #average(raw: Frame, filters: Filters, afterGap: boolean): Step {
    const scale = levelScaleOf(raw.calibration);
    const run = this.#runFor(raw, scale.meaning, filters);
    const again = raw.sequence === run.last?.sequence && raw.timeMs === run.last.timeMs;
    run.last = { sequence: raw.sequence, timeMs: raw.timeMs };
    if (afterGap && !again) run.average = averageFor(raw, filters);
    // The shutter, or a frozen image, must not get into what later frames are made from.
    const usable = streamDoubt(raw, {}) === undefined;
    if (usable) run.average?.add(raw, scale, again);
    return { run, scale, again, usable };
  }

  /** The spatial filters and the hold. `onAveraged` sees the levels before them. */
  #hold(
    raw: Frame,
    filters: Filters,
    { run, scale, again, usable }: Step,
    onAveraged?: (levels: Float32Array) => void,
  ): { levels: Float32Array; valid: ValidLevels | undefined } {
    if (run.average?.frames) run.average.write(run.levels);
    else fillLevels(raw.counts, scale, run.levels);
    onAveraged?.(run.levels);
    const levels = spatialFilters(run.levels, run.spare, raw, filters);
    const valid = validLevelsOf(raw.calibration);
    if (usable) run.hold?.add(levels, valid, again);
    return { levels, valid };
  }

  #runFor(raw: Frame, meaning: string, filters: Filters): Run {
    const pixels = raw.counts.length;
    const kind = `${raw.width}x${raw.height} ${meaning}`;
    const last = this.#run?.last;
    const isRewound = last && raw.sequence < last.sequence && raw.timeMs <= last.timeMs;
    if (this.#run?.kind !== kind || isRewound) {
      this.#run = { kind, levels: new Float32Array(pixels), spare: new Float32Array(pixels) };
    }
    const run = this.#run;
    const averageSettings = filters.average === "off" ? "off" : `${filters.average} ${filters.frames}`;
    if (averageSettings !== run.averageSettings) run.average = averageFor(raw, filters);
    const holdSettings = [averageSettings, filters.columns, filters.rows, filters.smoothing, filters.hold].join();
    if (holdSettings !== run.holdSettings)
      run.hold = filters.hold === "off" ? undefined : new Hold(pixels, filters.hold);
    return Object.assign(run, { averageSettings, holdSettings });
  }
}
