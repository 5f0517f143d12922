import { messageOf } from "../../../core/errors";
import type { Frame } from "../../../core/frame";
import type { MeasuredFrame } from "../../../core/measure/frame-pipeline";
import type { Workspace } from "../../../core/workspace";
import type { Session } from "./feature";
import { FileMeasurer } from "./file-measurer";
import type { GapTimeline } from "./gap-timeline";

type Showing = Pick<Session, "source" | "state" | "workspace" | "measureAgain" | "notify">;

/** The current frame of a file. It is shown at once, and measured again once its earlier frames have been read. */
export class ShownFile {
  readonly #session: Showing;
  readonly #timeline: GapTimeline;
  #measurer: FileMeasurer;
  #reading?: { goal: string; abort: AbortController; done: Promise<void> };
  /** So that what cannot be read is not asked for again and again. */
  #failedGoal?: string;
  #isClosed = false;

  constructor(session: Showing, timeline: GapTimeline) {
    this.#session = session;
    this.#timeline = timeline;
    this.#measurer = new FileMeasurer(timeline, session.source.calibration);
  }

  measure(raw: Frame, index: number, workspace: Workspace, calibrated?: Frame): MeasuredFrame {
    return this.#measurer.measure(raw, index, workspace, this.#isPlaying, calibrated);
  }

  /** Starts to read what the frame lacks, if anything. While the file plays, only a reference is worth reading. */
  catchUp(index: number): void {
    const { workspace, source } = this.#session;
    const playing = this.#isPlaying;
    const lacksReference = !this.#measurer.hasReference(workspace);
    const settings = JSON.stringify([workspace.filters, source.calibration.revision]);
    const goal = lacksReference ? settings : `${settings} ${index} ${playing}`;
    if (goal === this.#reading?.goal) return;
    this.#reading?.abort.abort();
    const isWanted = lacksReference || (!playing && !this.#measurer.isReady(index, workspace));
    this.#reading = undefined;
    if (!isWanted || this.#isClosed || goal === this.#failedGoal) return;
    const abort = new AbortController();
    this.#reading = { goal, abort, done: this.#read(goal, lacksReference ? undefined : index, abort.signal) };
  }

  async caughtUp(): Promise<void> {
    while (this.#reading) await this.#reading.done;
  }

  async close(): Promise<void> {
    const reading = this.#reading;
    this.#isClosed = true;
    this.#reading = undefined;
    reading?.abort.abort();
    await reading?.done;
  }

  get #isPlaying(): boolean {
    return this.#session.state.playback?.playing ?? false;
  }

  /** Without an index it reads the reference, into a new measurer, since frames go on being shown meanwhile. */
  async #read(goal: string, index: number | undefined, signal: AbortSignal): Promise<void> {
    const { workspace, source } = this.#session;
    const measurer = index === undefined ? new FileMeasurer(this.#timeline, source.calibration) : this.#measurer;
    try {
      await (index === undefined
        ? measurer.readReference(workspace, signal)
        : measurer.prepare(index, workspace, signal));
    } catch (error) {
      if (signal.aborted) return;
      this.#failedGoal = goal;
      this.#session.notify({ level: "error", message: messageOf(error) });
    }
    if (signal.aborted) return;
    this.#reading = undefined;
    this.#measurer = measurer;
    this.#session.measureAgain();
  }
}
