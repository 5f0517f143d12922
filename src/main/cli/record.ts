import { realpath } from "node:fs/promises";
import type { Command } from "commander";
import type { RecordingProgress } from "../../api/recording-state";
import type { SourceState } from "../../api/source-state";
import { InputError, UsageError } from "../../core/errors";
import { formatBytes, formatDuration } from "../../core/recording/format-amounts";
import { recordingRanges } from "../../core/recording/recording-options";
import type { Source } from "../../core/source";
import type { Workspace } from "../../core/workspace";
import type { SessionEvent } from "../engine/session/feature";
import { numberWithin, wholeNumber } from "./option-values";
import { withParameterOptions, workspaceOf } from "./parameter-options";
import { alarmPrinter } from "./print-alarms";
import { Progress } from "./progress";
import { addressOf, SOURCE_HELP, type SourceFlags, usingSession, withSourceOptions } from "./source-options";
import { exitStatus, fail, oneLine, print, warn } from "./terminal";

interface RecordFlags extends SourceFlags {
  frames?: number;
  seconds?: number;
  megabytes?: number;
  interval?: number;
  force?: boolean;
}

const within = ({ min, max }: { min: number; max: number }): ((text: string) => number) => numberWithin(min, max);

export function addRecord(program: Command, signal: AbortSignal): void {
  const command = program
    .command("record")
    .description("record without loss, until a limit, Ctrl-C or the source's end")
    .argument("<source>", SOURCE_HELP)
    .argument("<out>", "a file ending in .mcap")
    .option("--frames <count>", "stop after so many frames", wholeNumber(1))
    .option("--seconds <s>", "stop after this time", within(recordingRanges.lengthS))
    .option("--megabytes <mb>", "stop before the file passes this size", within(recordingRanges.sizeMb))
    .option("--interval <s>", "time-lapse: one frame every so many seconds", within(recordingRanges.intervalS))
    .option("--force", "replace an existing file");
  withParameterOptions(withSourceOptions(command)).action((spec, path, flags) => record(spec, path, flags, signal));
}

async function record(spec: string, path: string, flags: RecordFlags, signal: AbortSignal): Promise<void> {
  if (!/\.mcap$/i.test(path)) throw new UsageError("A recording's name must end in .mcap. For other formats, export.");
  if (await isSameFile(spec, path)) throw new UsageError("A file cannot be recorded onto itself. Choose another name.");
  const { recordSource } = await import("../engine/features/recording/record-source");
  const progress = new Progress();
  const report = (message: string): void => {
    progress.clear();
    warn(message);
  };
  let connected = true;
  let hasToldProblem = false;
  const printAlarms = alarmPrinter(() => progress.clear());

  const onState = (state: SourceState): void => {
    const { status, problem = "", recording } = state;
    if (status === "reconnecting" && connected) report(`${problem} The recording goes on once it is back.`);
    connected = status !== "reconnecting";
    printAlarms(state);
    if (recording?.phase !== "recording") return;
    if (recording.problem && !hasToldProblem) report(recording.problem);
    hasToldProblem ||= recording.problem !== undefined;
    const free = recording.freeBytes === undefined ? "" : `, ${formatBytes(recording.freeBytes)} free`;
    progress.show(`${summaryOf(recording)}${free}`);
  };
  const onEvent = (event: SessionEvent): void => {
    if (event.type === "state") onState(event.state);
    else if (event.type === "notice") report(event.notice.message);
  };
  const workspace = (source: Source): Promise<Workspace> => workspaceOf(source, flags);

  await usingSession(addressOf(spec, flags), { signal, reconnect: true, workspace, onEvent }, async (session) => {
    const limits = {
      lengthS: flags.seconds ?? null,
      sizeMb: flags.megabytes ?? null,
      intervalS: flags.interval ?? null,
    };
    const request = { path, overwrite: flags.force === true, frames: flags.frames, ...limits };
    const done = await recordSource(session, request, signal)
      .finally(() => progress.clear())
      // Ctrl-C is the usual way to end a recording, and must not hide that the disk then refused its end.
      .catch((error: unknown) => (signal.aborted ? fail(error) : Promise.reject(error)));
    if (!done) return;
    const { dropped } = done;
    print(`${oneLine(done.path)}: ${summaryOf(done)}`);
    for (const warning of session.source.warnings) warn(warning);
    if (dropped > 0)
      warn(`${dropped} of the source's frames ${dropped === 1 ? "was" : "were"} lost. The gaps are marked.`);
    if (session.unmeasured > 0)
      warn(`The alarms did not see ${session.unmeasured} frames, because measuring fell behind.`);
    if (session.state.faults) process.exitCode = exitStatus.fault;
    if (done.lost) fail(new InputError(done.lost.message));
  });
}

function summaryOf({ durationMs, frames, dropped, bytes }: RecordingProgress): string {
  return `${formatDuration(durationMs)}, ${frames === 1 ? "1 frame" : `${frames} frames`}, ${dropped} dropped, ${formatBytes(bytes)}`;
}

async function isSameFile(...paths: [string, string]): Promise<boolean> {
  const [one, other] = await Promise.all(paths.map((path) => realpath(path).catch(() => undefined)));
  return one !== undefined && one === other;
}
