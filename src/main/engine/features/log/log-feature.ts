import { basename, dirname } from "node:path";
import type { CommandResult } from "../../../../api/commands/commands";
import type { logCommands } from "../../../../api/commands/logging";
import type { LogState } from "../../../../api/watch-states";
import { InputError, messageOf } from "../../../../core/errors";
import { nowMs } from "../../../../core/frame";
import { LogRows } from "../../../../core/logging/log-rows";
import { channelsOf } from "../../../../core/measure/channels";
import { SerialQueue } from "../../../../core/serial-queue";
import { sleep } from "../../../../core/sleep";
import type { TemperatureUnit } from "../../../../core/units";
import type { SourceFeature, WorkerHandlers } from "../../session/feature";
import type { SourceRuntime } from "../../session/source-session";
import { freePath } from "../../storage/file-names";
import { LogFile } from "./log-file";

interface LogRequest {
  path: string;
  overwrite: boolean;
  unit: TemperatureUnit;
}

interface LogHandlers extends WorkerHandlers<keyof typeof logCommands> {
  startLog(request: LogRequest): Promise<void>;
}

/** The most that a kill or a power cut costs. */
const FLUSH_MS = 500;
const FIRST_FRAME_MS = 15_000;
const POLL_MS = 50;

/** Logs a live source's readings to CSV. */
export function logFeature(runtime: SourceRuntime): SourceFeature<LogHandlers> {
  const closing = new AbortController();
  const changes = new SerialQueue();
  let log: { file: LogFile; rows: LogRows; fixed: Omit<LogState, "rows">; timer: NodeJS.Timeout } | undefined;
  let toResume: LogState | undefined;

  const publish = (): void => {
    const state = log && { ...log.fixed, path: log.file.path, rows: log.file.rows, problem: log.file.problem };
    runtime.setBusy("log", log && "Readings are being logged.", { log: state });
  };

  const add = (row: string | undefined): void => void (row && log?.file.add(row));

  const start = async ({ path, overwrite, unit }: LogRequest): Promise<void> => {
    // A camera that has just been opened is about to send the frame whose unit the heading needs.
    for (let waitedMs = 0; runtime.state.status === "connecting" && waitedMs < FIRST_FRAME_MS; waitedMs += POLL_MS)
      await sleep(POLL_MS, closing.signal);
    const { source, workspace, current } = runtime;
    const { name } = source.info;
    if (log) throw new InputError(`${name} is being logged already, to ${log.file.path}. Stop that log first.`);
    if (source.timeline) throw new InputError(`${name} is a file, and only a live source is logged. Export its trend.`);
    if (!current) throw new InputError(`${name} has not sent a frame yet. Start the log once it does.`);
    const { intervalS } = workspace.logging;
    const rows = new LogRows({ channels: channelsOf(workspace), valueUnit: current.readings.unit, unit, intervalS });
    const onContinued = (message: string): void => runtime.notify({ level: "warning", message });
    const file = await LogFile.create(path, rows.heading, { overwrite, onContinued });
    const timer = setInterval(() => void file.flush().then(publish), FLUSH_MS);
    log = { file, rows, fixed: { path, intervalS, unit }, timer };
    publish();
  };

  const stop = async (): Promise<CommandResult<"log.stop">> => {
    if (!log) throw new InputError(`${runtime.source.info.name} is not being logged.`);
    const { file, rows, timer } = log;
    add(rows.notesRow(nowMs()));
    clearInterval(timer);
    log = undefined;
    const lostRows = await file.close();
    publish();
    return { path: file.path, rows: file.rows, lostRows };
  };

  const stopUnasked = (): Promise<void> =>
    changes.run(async () => {
      if (!log) return;
      const { file } = log;
      const { path, lostRows } = await stop();
      const cause = file.lost?.message ?? "The disk refused them.";
      if (lostRows > 0) runtime.notify({ level: "error", message: `${path} lacks ${lostRows} rows. ${cause}` });
    });

  /** After a crash of the worker. The regions may have changed since the heading was written, so it is a new file. */
  const resume = async ({ path, unit }: LogState): Promise<void> => {
    try {
      const next = await freePath(dirname(path), `${basename(path, ".csv")}_continued`, ".csv");
      await changes.run(() => start({ path: next, overwrite: false, unit }));
    } catch (error) {
      runtime.notify({ level: "error", message: `The log has stopped. ${messageOf(error)}` });
    }
  };

  return {
    onStart: () => {
      toResume = runtime.start.previous?.log;
    },
    onFrame: (measured) => {
      if (log) add(log.rows.rowFor(measured));
      if (toResume) void resume(toResume);
      toResume = undefined;
    },
    onAlarm: ({ message, change }) => log?.rows.note(change === "raised" ? `Alarm: ${message}` : message),
    onStatus: ({ status }) => {
      if (status !== "live") add(log?.rows.notesRow(nowMs()));
      if (status === "ended" || status === "failed") void stopUnasked();
    },
    onClose: () => {
      closing.abort();
      return stopUnasked();
    },
    handlers: {
      startLog: (request) => changes.run(() => start(request)),
      "log.stop": () => changes.run(stop),
    },
  };
}
