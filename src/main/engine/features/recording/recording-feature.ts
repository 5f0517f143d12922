import { basename, dirname } from "node:path";
import type { CallContext } from "../../../../api/calls";
import type { recordingCommands } from "../../../../api/commands/recording";
import type { RecordingProgress, RecordingState } from "../../../../api/recording-state";
import { InputError } from "../../../../core/errors";
import type { Mark } from "../../../../core/recording/mark";
import type { RecordingOptions } from "../../../../core/recording/recording-options";
import { defaultRecordingOptions } from "../../../../core/recording/recording-options";
import type { Workspace } from "../../../../core/workspace";
import { checkTarget } from "../../../files/write-atomically";
import type { Session, SessionHandlers, SourceFeature } from "../../session/feature";
import { isCamera } from "../../sources/opened-source";
import { dataFolder } from "../../storage/data-folder";
import { freePath, timedFileName } from "../../storage/file-names";
import { Recorder } from "./recorder";
import { plannedStart } from "./recorder-host";
import { SettingsWatch } from "./settings-watch";
import { keptSentence, type TakeResult } from "./take";

interface RecordingHandlers extends SessionHandlers<keyof typeof recordingCommands> {
  /** For a script: starts now, and resolves once the file is closed. An abort ends the recording, and keeps it. */
  record(request: RecordRequest, context: CallContext): Promise<TakeResult>;
}

/** Its limits take the place of the workspace's recording options. */
export interface RecordRequest extends Pick<RecordingOptions, "lengthS" | "sizeMb" | "intervalS"> {
  path: string;
  overwrite: boolean;
  frames?: number;
  /** Of a file that is being copied. */
  marks?: Mark[];
}

const TICK_MS = 250;
const ENDING = ".mcap";

const busyWith: Record<RecordingState["phase"], string> = {
  armed: "A recording is waiting to start.",
  recording: "A recording is being made.",
  finishing: "A recording is still being written.",
};

function whyNoAlarmCanCome({ alarms, recording: { alarmId } }: Workspace): string | undefined {
  if (alarms.some(({ id, enabled }) => enabled && (alarmId === null || id === alarmId))) return undefined;
  return alarmId === null
    ? "No alarm is on, so nothing will be recorded. Add one or switch one on, under Alarms."
    : "The alarm that starts the recording is off or deleted, so nothing will be recorded. Switch it on, or choose another.";
}

/** Records a live source. It is given every frame before anything measures it. */
export function recordingFeature(session: Session): SourceFeature<RecordingHandlers> {
  const settings = new SettingsWatch(session);
  let script: { request: RecordRequest; options: RecordingOptions; done(result: TakeResult): void } | undefined;
  /** The failure that the start command has rejected with, which needs no notice as well. */
  let refusal: unknown;
  let finished: RecordingProgress | undefined;
  let ticks: NodeJS.Timeout | undefined;
  let isSealed = false;
  /** The file that the next one is named after. */
  let continued: string | undefined;
  const clockNotes: string[] = [];

  const publish = (): void => {
    const recording = recorder.state;
    if (recording?.phase === "armed" && recording.startsAtMs === undefined) {
      const problem = whyNoAlarmCanCome(session.workspace);
      if (problem) recording.problem = problem;
    }
    if (recording) settings.refresh();
    if (!recording && !session.state.recording) return;
    session.setBusy("recording", recording && busyWith[recording.phase], { recording });
  };

  const report = (result: TakeResult): void => {
    if (script) {
      script.done(result);
      return;
    }
    const { failure, ...done } = result;
    const { name } = session.source.info;
    finished = done.frames > 0 ? done : undefined;
    if (finished) session.emit("recorded", finished);
    if (failure && failure === refusal) return;
    if (failure) {
      const message = `The recording of ${name} has stopped. ${failure.message} ${keptSentence(done)}`;
      session.notify({ level: "error", message });
    } else if (done.frames === 0) {
      session.notify({ level: "warning", message: `${name} sent no frame, so nothing was recorded.` });
    }
  };

  const recorder: Recorder = new Recorder({
    options: () => script?.options ?? session.workspace.recording,
    embedded: () => {
      const { source, workspace } = session;
      // A file that is being finished keeps what it has, once another camera is at the address.
      if (isSealed || source.calibration.isOfAnother) return {};
      const ofCamera = { source: source.info, ...(settings.latest && { settings: settings.latest }) };
      return { ...source.embedded, ...ofCamera, workspace, calibration: source.calibration.embedded };
    },
    settled: () => settings.settled(),
    newPath: (isForAlarm) => {
      const before = continued;
      continued = undefined;
      if (before) return freePath(dirname(before), `${basename(before, ENDING)}_continued`, ENDING);
      return freePath(
        dataFolder(session.settings.dataFolder).captures,
        timedFileName(isForAlarm ? `${session.source.info.name} alarm` : session.source.info.name),
        ENDING,
      );
    },
    onChange: publish,
    onDone: report,
    warn: (message) => session.notify({ level: "warning", message }),
  });

  const resume = async (before: RecordingState, cause = "a crash interrupted"): Promise<void> => {
    if (before.phase === "armed") {
      const start = before.startsAtMs === undefined ? "alarm" : { atMs: before.startsAtMs };
      return recorder.start({ start, path: before.path });
    }
    if (before.phase === "finishing") return;
    continued = before.path;
    const text = `Continues ${basename(before.path)}, which ${cause}`;
    await recorder.start({ start: "now", continues: { ...before, text } });
  };

  const rollOver = async (): Promise<void> => {
    const before = recorder.state;
    if (before?.phase !== "recording") return;
    const message = `Another camera has answered, so ${basename(before.path)} ends here.`;
    session.notify({ level: "warning", message });
    isSealed = true;
    const stopped = recorder.stop().then(() => {
      isSealed = false;
    });
    // In the same turn, so that the new camera's first frame is recorded too.
    await Promise.all([stopped, !script && resume(before, "another camera took over from").catch(() => undefined)]);
  };

  const checkRecordable = (): void => {
    const { timeline, hasVideo, info } = session.source;
    if (timeline) throw new InputError(`${info.name} is a file already. Export it as .mcap to make a copy.`);
    if (!hasVideo) throw new InputError(`${info.name} was given no video link. Add one to its address.`);
  };

  /** The last frames' alarms belong in the file too. */
  const endTake = (keepArmed?: boolean): Promise<void> => {
    session.measureWaiting();
    return recorder.stop(keepArmed);
  };
  const stop = (): Promise<void> => endTake();

  const record = async (request: RecordRequest, { signal }: CallContext): Promise<TakeResult> => {
    const { path, overwrite, lengthS, sizeMb, intervalS } = request;
    const options = { ...defaultRecordingOptions, lengthS, sizeMb, intervalS };
    checkRecordable();
    // Over a slow link, reading them while the video starts would cost its first frames.
    await settings.settled();
    const result = new Promise<TakeResult>((done) => {
      script = { request: { ...request, marks: request.marks?.toReversed() }, options, done };
    });
    let release: (() => Promise<void>) | undefined;
    try {
      await recorder.start({ start: "now", path, overwrite });
      signal.addEventListener("abort", stop);
      if (signal.aborted) void stop();
      else release = session.holdStream();
      return await result;
    } finally {
      signal.removeEventListener("abort", stop);
      await Promise.all([result, release?.()]);
      script = undefined;
    }
  };

  return {
    name: "Recording",
    onStart: async () => {
      if (session.source.timeline) return;
      ticks = setInterval(() => {
        // A pipe's frames keep their own time, however late they come.
        if (session.settings.watched || isCamera(session.source)) recorder.tick();
        publish();
      }, TICK_MS).unref();
      const before = session.settings.previous?.recording;
      // A file that cannot be made is reported like any other failure, and must not stop the video.
      if (before) await resume(before).catch(() => undefined);
    },
    onCapture: ({ frame }) => {
      const { marks = [], frames } = script?.request ?? {};
      while (marks.length > 0 && marks.at(-1)!.index <= frame.sequence) recorder.mark(marks.pop()!);
      recorder.addFrame(frame);
      // At the first frame on the corrected clock.
      for (const text of clockNotes.splice(0)) recorder.mark({ kind: "note", timeMs: frame.timeMs, text });
      // Once this frame has been queued for measuring.
      if (recorder.taken === frames) queueMicrotask(stop);
    },
    room: () => recorder.room(),
    onCameraChange: (text) => recorder.mark({ kind: "note", timeMs: session.nowMs(), text }),
    onClock: (text) => void clockNotes.push(text),
    onAlarm: (event) => ticks && recorder.addAlarm(event),
    onStatus: ({ status, problem }) => {
      if (status === "reconnecting") recorder.interrupt(problem ?? "The camera was lost");
      else if (status === "ended" || status === "failed") void recorder.stop();
      // A file carries one camera's identity and calibration.
      else if (status === "live" && session.source.calibration.isOfAnother) void rollOver();
    },
    // The ticks go on meanwhile, so that whoever waits sees the bytes go out.
    onClose: () => recorder.close().finally(() => clearInterval(ticks)),
    handlers: {
      record,
      "recording.start": async ({ at, path, confirmed }) => {
        const { info } = session.source;
        const overwrite = path !== undefined && confirmed === true;
        checkRecordable();
        // An armed recorder makes its file only later, when nobody may be there to answer.
        if (path) await checkTarget(path, overwrite);
        if (session.state.status === "ended" || session.state.status === "failed") {
          throw new InputError(`${info.name} sends no more frames. Open it again.`);
        }
        const start =
          typeof at === "number" ? { atMs: at } : (at ?? plannedStart(session.workspace.recording, Date.now()));
        return recorder.start({ start, path, overwrite }).catch((error: unknown) => {
          refusal = error;
          throw error;
        });
      },
      "recording.stop": async ({ keepArmed }) => {
        finished = undefined;
        await endTake(keepArmed);
        return finished;
      },
      "recording.note": ({ text }) => recorder.addNote(text),
    },
  };
}
