import type { RecordingOptions } from "../../../core/recording/recording-options";
import type { OpenSink } from "./durable-file";
import type { TakeResult } from "./take";

/** What a recorder needs from whoever runs it: a source's worker, or the command line. */
export interface RecorderHost {
  options(): RecordingOptions;
  /** The JSON to store with the frames, by name. A value that is the same object as last time is not looked at. */
  embedded(): Record<string, unknown>;
  /** Resolves once `embedded` has all that a file should not be finished without. */
  settled?(): Promise<unknown>;
  newPath(): Promise<string>;
  /** The state has changed by more than its counts. */
  onChange(): void;
  onDone(result: TakeResult): void;
  warn(message: string): void;
  openSink?: OpenSink;
}

export interface RecordingPlan {
  start: "now" | "alarm" | { atMs: number };
  /** Of the first file. Without it, and for later ones, the host names one. */
  path?: string;
  overwrite?: boolean;
  /** The recording that a crash has interrupted, whose limits go on counting. */
  continues?: { startedMs: number; bytes: number; rearms: boolean; text: string };
}
