import { isDeepStrictEqual } from "node:util";
import type { RecordingProgress } from "../../../../api/recording-state";
import { InputError, UsageError } from "../../../../core/errors";
import type { Mark } from "../../../../core/recording/mark";
import type { Workspace } from "../../../../core/workspace";
import { SourceSession } from "../../session/source-session";
import { alarmFeature } from "../alarms/alarm-feature";
import { cameraFeature } from "../camera/camera-feature";
import type { RecordRequest } from "./recording-feature";
import { recordingFeature } from "./recording-feature";
import type { TakeResult } from "./take";
import { keptSentence } from "./take";

/**
 * Records for the command line or a script, until a limit, the source's end or an abort. The workspace's alarms are
 * judged meanwhile, and marked in the file.
 */
export async function recordSource(
  session: SourceSession,
  request: Omit<RecordRequest, "marks">,
  signal: AbortSignal,
): Promise<RecordingProgress> {
  if (!/\.mcap$/i.test(request.path)) {
    throw new UsageError("A recording's name must end in .mcap. For other formats, export.");
  }
  const { failure, ...progress } = await (session.timeline ? copyFile : recordLive)(session, request, signal);
  if (failure) throw new InputError(`${failure.message} ${keptSentence(progress)}`);
  if (progress.frames === 0) throw new InputError(`${session.source.info.name} gave no frame to record.`);
  return progress;
}

async function recordLive(
  session: SourceSession,
  request: RecordRequest,
  signal: AbortSignal,
  judgesAlarms = true,
): Promise<TakeResult> {
  const recording = await session.add([cameraFeature, recordingFeature]);
  if (judgesAlarms) await session.add([alarmFeature]);
  const result = await recording.call("record", request, { signal });
  const { status, problem } = session.state;
  return status === "failed" && !result.failure ? { ...result, failure: new InputError(problem) } : result;
}

/** Plays the file through a session of its own, as if it were a pipe. */
async function copyFile(session: SourceSession, request: RecordRequest, signal: AbortSignal): Promise<TakeResult> {
  const { source, workspace, settings } = session;
  const recordedAlarms = (source.embedded?.workspace as Partial<Workspace> | undefined)?.alarms ?? [];
  const judgesAlarms = workspace.alarms.length > 0 && !isDeepStrictEqual(workspace.alarms, recordedAlarms);
  const isJudgedAgain = ({ alarm }: Mark): boolean =>
    judgesAlarms && workspace.alarms.some(({ id }) => id === alarm?.alarmId);
  // The recorder finds the FFCs again by itself.
  const marks = ((await source.timeline!.marks?.()) ?? []).filter(
    (mark) => mark.kind !== "ffc" && !isJudgedAgain(mark),
  );
  const replay = new SourceSession({ ...source, timeline: undefined, close: async () => undefined }, settings);
  try {
    await replay.start(workspace, []);
    return await recordLive(replay, { ...request, marks }, signal, judgesAlarms);
  } finally {
    await replay.close();
  }
}
