import { InputError } from "../../../core/errors";
import type { Filters } from "../../../core/filters/filters";
import { framesBefore } from "../../../core/filters/filters";
import type { Frame } from "../../../core/frame";
import type { MeasuredFrame } from "../../../core/measure/frame-pipeline";
import { FramePipeline } from "../../../core/measure/frame-pipeline";
import { readRange } from "../../../core/timeline-source";
import type { Workspace } from "../../../core/workspace";
import type { SourceCalibration } from "../sources/source-calibration";
import type { IndexedFrame } from "./feature";
import type { GapTimeline } from "./gap-timeline";

/** Commands and playback get their turn this often while earlier frames are read. */
const TURN_MS = 12;
/** A motion-aware average never quite forgets, so in a file it starts afresh every so many of its lengths. */
const MOTION_BLOCK_LENGTHS = 4;

/** The filters that hold for one frame. A hold has not begun before its first frame. */
function filtersAt(index: number, filters: Filters): Filters {
  return index < (filters.holdFrom ?? 0) ? { ...filters, hold: "off" } : filters;
}

/** The first frame that goes into the one at `index`. */
function firstNeeded(index: number, filters: Filters): number {
  const block = filters.average === "motion" ? MOTION_BLOCK_LENGTHS * filters.frames : 1;
  const anchor = filtersAt(index, filters).hold === "off" ? index - (index % block) : (filters.holdFrom ?? 0);
  return Math.max(anchor - framesBefore(filters), 0);
}

/** Measures a file's frames alike however they are reached, by reading the earlier frames that their filters need. */
export class FileMeasurer {
  readonly #timeline: GapTimeline;
  readonly #calibration: SourceCalibration;
  readonly #pipeline: FramePipeline;
  /** The filters have had every frame from `first` to `last`, under these settings. */
  #fed?: { settings: string; first: number; last: number };
  /** They went on over frames that playback left out, and so hold what a fresh start would not. */
  #isMixed = false;
  #referenceSettings = "";

  constructor(timeline: GapTimeline, calibration: SourceCalibration) {
    this.#timeline = timeline;
    this.#calibration = calibration;
    this.#pipeline = new FramePipeline(() => calibration.correction);
  }

  /** From `first` to before `end`, without frames that are damaged. */
  async *frames(
    first: number,
    end: number,
    workspace: Workspace,
    warnings: string[],
    signal: AbortSignal,
  ): AsyncGenerator<IndexedFrame, undefined> {
    for await (const { frame, index } of readRange(this.#timeline, warnings, first, end)) {
      signal.throwIfAborted();
      await this.prepare(index, workspace, signal);
      yield { ...this.measure(frame, index, workspace), index };
    }
  }

  hasReference({ filters }: Workspace): boolean {
    return !filters.reference || this.#referenceSettings === this.#referenceKey(filters);
  }

  isReady(index: number, workspace: Workspace): boolean {
    return this.hasReference(workspace) && this.#nextNeeded(index, workspace.filters) >= index;
  }

  /** Reads what the frame at `index` needs. An abort throws the signal's reason, and keeps what has been read. */
  async prepare(index: number, workspace: Workspace, signal: AbortSignal): Promise<void> {
    if (!this.hasReference(workspace)) await this.readReference(workspace, signal);
    await this.#feedUpTo(index, workspace.filters, signal);
  }

  async readReference(workspace: Workspace, signal: AbortSignal): Promise<void> {
    const index = workspace.filters.reference?.index ?? 0;
    const { length } = this.#timeline;
    if (index >= length) {
      throw new InputError(`The reference is frame ${index}, and this file ends at ${length - 1}. Take a new one.`);
    }
    const filters: Filters = { ...workspace.filters, hold: "off" };
    const frame = await this.#timeline.read(index);
    await this.#feedUpTo(index, filters, signal);
    this.#pipeline.filters.dropReference();
    this.#pipeline.process(frame, { ...workspace, filters }, this.#timeline.conditionOf(frame));
    this.#fed = undefined;
    this.#referenceSettings = this.#referenceKey(filters);
  }

  /**
   * Provisional unless it `isReady`. While `playing`, the filters go on from whatever they have, so that the picture
   * stays calm. Otherwise they are left as they are, for `prepare` to carry on from.
   */
  measure(raw: Frame, index: number, workspace: Workspace, playing = false, calibrated?: Frame): MeasuredFrame {
    const { filters } = workspace;
    const isReady = this.isReady(index, workspace);
    const hasReference = this.hasReference(workspace);
    const fed = this.#fed;
    const followsOn = playing && fed?.settings === this.#key(filters) && [index - 1, index].includes(fed.last);
    // A motion-aware average that runs on past its block differs by far less than its noise.
    const isWhole = isReady || (followsOn && hasReference && fed.first <= firstNeeded(index, filters));
    const given = this.#timeline.conditionOf(raw);
    const condition = isWhole ? given : { ...given, provisional: true };
    const own = { ...workspace, filters: filtersAt(index, filters) };
    if (!isReady && !playing) return this.#pipeline.forked().process(raw, own, condition, calibrated);
    // The filters forget a reference as soon as they are given a frame with other settings for it.
    if (!hasReference || !filters.reference) this.#referenceSettings = "";
    if (isReady) this.#startFor(index, filters);
    else if (!followsOn) this.#fed = { settings: this.#key(filters), first: index, last: index };
    this.#fed!.last = index;
    this.#isMixed ||= !isReady && !followsOn;
    return this.#pipeline.process(raw, own, condition, calibrated);
  }

  /** The next frame to give the filters on the way to `index`. */
  #nextNeeded(index: number, filters: Filters): number {
    return this.#goesOnTo(index, filters) ? this.#fed!.last + 1 : firstNeeded(index, filters);
  }

  #goesOnTo(index: number, filters: Filters): boolean {
    const fed = this.#fed;
    const first = firstNeeded(index, filters);
    if (fed?.settings !== this.#key(filters) || fed.last > index || fed.last < first - 1) return false;
    const forgets = filters.average !== "motion" && filtersAt(index, filters).hold === "off";
    return forgets ? fed.first <= first : fed.first === first && !this.#isMixed;
  }

  #startFor(index: number, filters: Filters): void {
    if (this.#goesOnTo(index, filters)) return;
    const first = firstNeeded(index, filters);
    this.#pipeline.filters.restart();
    this.#fed = { settings: this.#key(filters), first, last: first - 1 };
    this.#isMixed = false;
  }

  async #feedUpTo(index: number, filters: Filters, signal: AbortSignal): Promise<void> {
    this.#startFor(index, filters);
    const fed = this.#fed!;
    let turnStartMs = performance.now();
    while (fed.last < index - 1) {
      const at = fed.last + 1;
      const frame = await this.#timeline.read(at).catch((error: unknown) => {
        if (!(error instanceof InputError)) throw error;
      });
      signal.throwIfAborted();
      if (frame) this.#pipeline.feed(frame, filtersAt(at, filters), this.#timeline.conditionOf(frame));
      fed.last = at;
      if (performance.now() - turnStartMs < TURN_MS) continue;
      await new Promise(setImmediate);
      signal.throwIfAborted();
      turnStartMs = performance.now();
    }
  }

  #key(filters: Filters): string {
    return JSON.stringify([filters, this.#calibration.revision]);
  }

  #referenceKey({ reference, average, frames }: Filters): string {
    return JSON.stringify([reference, average, frames, this.#calibration.revision]);
  }
}
