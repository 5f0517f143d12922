import type { RecordingProgress } from "../../../../api/recording-state";
import { InputError, messageOf } from "../../../../core/errors";
import { defaultRecordingOptions, type RecordingOptions } from "../../../../core/recording/recording-options";
import type { Workspace } from "../../../../core/workspace";
import type { OpenedSource } from "../../sources/opened-source";
import { isCamera } from "../../sources/pick-frames";
import { readRecordedSettings } from "./recorded-settings";
import { Recorder } from "./recorder";
import { keptSentence, type TakeResult } from "./take";

export interface SourceRecording extends Pick<RecordingOptions, "lengthS" | "sizeMb" | "intervalS"> {
  path: string;
  overwrite: boolean;
  frames?: number;
  workspace: Workspace;
  /** Ends the recording, and keeps it. */
  signal: AbortSignal;
  onProgress(progress: RecordingProgress): void;
  warn(message: string): void;
}

export interface RunningRecording {
  done: Promise<RecordingProgress>;
  /** The camera has gone, and is being tried again. */
  interrupt(problem: string): void;
}

const TICK_MS = 250;

/** Records a source that is open on this thread. */
export function recordSource(source: OpenedSource, request: SourceRecording): RunningRecording {
  const { lengthS, sizeMb, intervalS, path, overwrite, warn } = request;
  const options = { ...defaultRecordingOptions, lengthS, sizeMb, intervalS };
  const embedded: Record<string, unknown> = {
    ...source.embedded,
    calibration: source.calibration.embedded,
    source: source.info,
    workspace: request.workspace,
  };
  const ended = new AbortController();
  const signal = AbortSignal.any([request.signal, ended.signal]);
  let result: TakeResult | undefined;
  const recorder: Recorder = new Recorder({
    options: () => options,
    embedded: () => embedded,
    newPath: async () => path,
    onChange: () => recorder.state?.phase !== "recording" && ended.abort(),
    onDone: (done) => {
      result = done;
    },
    warn,
  });

  const takeFrames = async (): Promise<void> => {
    // The recorder finds the FFCs again by itself.
    const marks = ((await source.timeline?.marks?.()) ?? []).filter(({ kind }) => kind !== "ffc").reverse();
    for await (const frame of source.frames(signal)) {
      if (signal.aborted) return;
      while (marks.length > 0 && marks.at(-1)!.index <= frame.sequence) recorder.mark(marks.pop()!);
      recorder.addFrame(frame);
      if (recorder.taken === request.frames) return;
      if (!isCamera(source)) await recorder.room();
      // A source that always has a frame ready would otherwise keep the disk and Ctrl-C waiting.
      await new Promise(setImmediate);
    }
  };

  const run = async (): Promise<RecordingProgress> => {
    if (source.settings) {
      embedded.settings = await readRecordedSettings(source.settings).catch((error: unknown) =>
        warn(`The camera's settings could not be stored with the recording. ${messageOf(error)}`),
      );
    }
    const ticks = setInterval(() => {
      if (isCamera(source)) recorder.tick();
      if (recorder.state?.phase === "recording") request.onProgress(recorder.state);
    }, TICK_MS);
    try {
      await recorder.start({ start: "now", path, overwrite });
      await takeFrames();
    } finally {
      clearInterval(ticks);
      await recorder.close();
    }
    const { failure, ...progress } = result!;
    if (failure) throw new InputError(`${failure.message} ${keptSentence(progress)}`);
    if (progress.frames === 0) throw new InputError(`${source.info.name} gave no frame to record.`);
    return progress;
  };

  return { done: run(), interrupt: (problem) => recorder.interrupt(problem) };
}
