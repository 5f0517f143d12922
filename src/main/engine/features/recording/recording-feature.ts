import { basename, dirname } from "node:path";
import type { recordingCommands } from "../../../../api/commands/recording";
import type { RecordingProgress, RecordingState } from "../../../../api/recording-state";
import { InputError } from "../../../../core/errors";
import type { SourceFeature, WorkerHandlers } from "../../session/feature";
import type { SourceRuntime } from "../../session/source-session";
import { dataFolder } from "../../storage/data-folder";
import { freePath, timedFileName } from "../../storage/file-names";
import { Recorder } from "./recorder";
import { plannedStart } from "./recorder-host";
import { SettingsWatch } from "./settings-watch";
import { keptSentence, type TakeResult } from "./take";

interface RecordingHandlers extends WorkerHandlers<keyof typeof recordingCommands> {
  startRecording(request: { at?: "now" | number; path?: string; overwrite: boolean }): Promise<void>;
}

const TICK_MS = 250;
const ENDING = ".mcap";

const busyWith: Record<RecordingState["phase"], string> = {
  armed: "A recording is waiting to start.",
  recording: "A recording is being made.",
  finishing: "A recording is still being written.",
};

/** Records a live source. */
export function recordingFeature(runtime: SourceRuntime): SourceFeature<RecordingHandlers> {
  const settings = new SettingsWatch(runtime);
  /** The failure that the start command has rejected with, which needs no notice as well. */
  let refusal: unknown;
  let finished: RecordingProgress | undefined;
  let ticks: NodeJS.Timeout | undefined;

  const publish = (): void => {
    const recording = recorder.state;
    if (recording) settings.refresh();
    if (!recording && !runtime.state.recording) return;
    runtime.setBusy("recording", recording && busyWith[recording.phase], { recording });
  };

  const report = ({ failure, ...done }: TakeResult): void => {
    const { name } = runtime.source.info;
    finished = done.frames > 0 ? done : undefined;
    if (finished) runtime.emit("recorded", finished);
    if (failure && failure === refusal) return;
    if (failure) {
      const message = `The recording of ${name} has stopped. ${failure.message} ${keptSentence(done)}`;
      runtime.notify({ level: "error", message });
    } else if (done.frames === 0) {
      runtime.notify({ level: "warning", message: `${name} sent no frame, so nothing was recorded.` });
    }
  };

  const recorder: Recorder = new Recorder({
    options: () => runtime.workspace.recording,
    embedded: () => ({
      source: runtime.source.info,
      workspace: runtime.workspace,
      settings: settings.latest,
      ...Object.assign({}, ...runtime.features.map((feature) => feature.embedded?.())),
    }),
    settled: () => settings.settled(),
    newPath: () =>
      freePath(dataFolder(runtime.start.dataFolder).captures, timedFileName(runtime.source.info.name), ENDING),
    onChange: publish,
    onDone: report,
    warn: (message) => runtime.notify({ level: "warning", message }),
  });

  const resume = async (before: RecordingState): Promise<void> => {
    if (before.phase === "armed") {
      const start = before.startsAtMs === undefined ? "alarm" : { atMs: before.startsAtMs };
      return recorder.start({ start, path: before.path });
    }
    if (before.phase === "finishing") return;
    const stem = basename(before.path, ENDING);
    const path = before.path ? await freePath(dirname(before.path), `${stem}_continued`, ENDING) : undefined;
    const text = `Continues ${basename(before.path)}, which a crash interrupted`;
    await recorder.start({ start: "now", path, continues: { ...before, text } });
  };

  return {
    onStart: async () => {
      if (runtime.source.timeline) return;
      ticks = setInterval(() => {
        recorder.tick();
        publish();
      }, TICK_MS);
      const before = runtime.start.previous?.recording;
      // A file that cannot be made is reported like any other failure, and must not stop the video.
      if (before) await resume(before).catch(() => undefined);
    },
    onFrame: ({ raw }) => ticks && recorder.addFrame(raw),
    onAlarm: (event) => ticks && recorder.addAlarm(event),
    onStatus: ({ status, problem }) => {
      if (status === "reconnecting") recorder.interrupt(problem ?? "The camera was lost");
      else if (status === "ended" || status === "failed") void recorder.stop();
    },
    onClose: () => {
      clearInterval(ticks);
      return recorder.close();
    },
    handlers: {
      startRecording: ({ at, path, overwrite }) => {
        const { timeline, hasVideo, info } = runtime.source;
        if (timeline) throw new InputError(`${info.name} is a file already. Export it as .mcap to make a copy.`);
        if (!hasVideo) throw new InputError(`${info.name} was given no video link. Add one to its address.`);
        if (runtime.state.status === "ended" || runtime.state.status === "failed") {
          throw new InputError(`${info.name} sends no more frames. Open it again.`);
        }
        const start =
          typeof at === "number" ? { atMs: at } : (at ?? plannedStart(runtime.workspace.recording, Date.now()));
        return recorder.start({ start, path, overwrite }).catch((error: unknown) => {
          refusal = error;
          throw error;
        });
      },
      "recording.stop": async () => {
        finished = undefined;
        await recorder.stop();
        return finished;
      },
      "recording.note": ({ text }) => recorder.addNote(text),
    },
  };
}
