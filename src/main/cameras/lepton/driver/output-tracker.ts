import { nowMs } from "../../../../core/frame";
import type { LeptonModel } from "../models";
import type { Command } from "../protocol/command";
import type { CommandLink } from "../protocol/command-link";
import { rad, vid } from "../protocol/commands";
import type { ReportedOutput } from "../video/interpret-frame";
import { isFrozen, outputCommands, readOutput } from "./read-output";

/** Three frames, for a change to pass through the camera's pipeline. */
const SETTLE_MS = 350;

/** Keeps track of what the pixels mean while the video runs, and of the frames for which that is in doubt. */
export class OutputTracker {
  /** Set while the video runs. */
  reported?: ReportedOutput;
  readonly #link: CommandLink;
  readonly #model: LeptonModel;
  readonly #settledAtMs = { withTelemetry: 0, without: 0 };

  constructor(link: CommandLink, model: LeptonModel) {
    this.#link = link;
    this.#model = model;
  }

  async start(): Promise<void> {
    this.reported = await readOutput(this.#link, this.#model);
  }

  stop(): void {
    this.reported = undefined;
    this.#settle(true, 0);
  }

  isFrozen(): Promise<boolean> {
    return isFrozen(this.#link);
  }

  /** False for a frame that could be from either side of a change. */
  isSettled(timeMs: number, hasTelemetry: boolean): boolean {
    return timeMs >= this.#settledAtMs[hasTelemetry ? "withTelemetry" : "without"];
  }

  /** Runs a set or a run of that command, which is absent where it is unknown. */
  async during<Result>(command: Command | undefined, change: () => Promise<Result>): Promise<Result> {
    if (!this.reported || (command && !outputCommands.includes(command))) return change();
    const hiddenFromTelemetry = !command || command === rad.enable || command === vid.freeze;
    this.#settle(hiddenFromTelemetry, Number.POSITIVE_INFINITY);
    try {
      return await change();
    } finally {
      const reported = await readOutput(this.#link, this.#model);
      this.reported &&= reported;
      this.#settle(hiddenFromTelemetry, nowMs() + SETTLE_MS);
    }
  }

  #settle(allFrames: boolean, atMs: number): void {
    this.#settledAtMs.without = atMs;
    if (allFrames) this.#settledAtMs.withTelemetry = atMs;
  }
}
