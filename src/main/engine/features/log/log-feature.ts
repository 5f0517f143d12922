import { basename, dirname } from "node:path";
import type { CommandResult } from "../../../../api/commands/commands";
import type { logCommands } from "../../../../api/commands/logging";
import type { LogState } from "../../../../api/watch-states";
import { InputError, messageOf } from "../../../../core/errors";
import { LogRows } from "../../../../core/logging/log-rows";
import { channelsOf } from "../../../../core/measure/channels";
import { SerialQueue } from "../../../../core/serial-queue";
import { sleep } from "../../../../core/sleep";
import type { TemperatureUnit } from "../../../../core/units";
import type { Session, SessionHandlers, SourceFeature } from "../../session/feature";
import { setupOfFrame } from "../../session/setup-of-frame";
import { dataFolder } from "../../storage/data-folder";
import { freePath, timedFileName } from "../../storage/file-names";
import { LogFile } from "./log-file";

interface LogRequest {
  path: string;
  overwrite: boolean;
  unit: TemperatureUnit;
}

type LogHandlers = SessionHandlers<keyof typeof logCommands>;

/** The most that a kill or a power cut costs. */
const FLUSH_MS = 500;
const FIRST_FRAME_MS = 15_000;
const POLL_MS = 50;

/** Logs a live source's readings to CSV. */
export function logFeature(session: Session): SourceFeature<LogHandlers> {
  const closing = new AbortController();
  const changes = new SerialQueue();
  let log:
    | { file: LogFile; rows: LogRows; fixed: Omit<LogState, "rows" | "missing">; timer: NodeJS.Timeout }
    | undefined;
  let toResume: LogState | undefined;

  const publish = (): void => {
    const { path = "", rows = 0, problem } = log?.file ?? {};
    const state = log && { ...log.fixed, path, rows, problem, missing: log.rows.missing };
    session.setBusy("log", log && "Readings are being logged.", { log: state });
  };

  const add = (row: string | undefined): void => void (row && log?.file.add(row));

  const start = async ({ path, overwrite, unit }: LogRequest): Promise<void> => {
    // A camera that has just been opened is about to send the frame whose unit the heading needs.
    for (let waitedMs = 0; session.state.status === "connecting" && waitedMs < FIRST_FRAME_MS; waitedMs += POLL_MS)
      await sleep(POLL_MS, closing.signal);
    const { source, workspace, current } = session;
    const { name, simulated } = source.info;
    if (log) throw new InputError(`${name} is being logged already, to ${log.file.path}. Stop that log first.`);
    if (source.timeline) throw new InputError(`${name} is a file, and only a live source is logged. Export its trend.`);
    if (!current) throw new InputError(`${name} has not sent a frame yet. Start the log once it does.`);
    const { intervalS } = workspace.logging;
    const plan = { channels: channelsOf(workspace), valueUnit: current.readings.unit, unit, intervalS, simulated };
    const rows = new LogRows(plan, (measured) => setupOfFrame(session, measured));
    const onContinued = (message: string): void => session.notify({ level: "warning", message });
    const file = await LogFile.create(path, rows.heading, { overwrite, onContinued });
    const timer = setInterval(() => void file.flush().then(publish), FLUSH_MS);
    // A region may have been changed while the file was made.
    rows.follow(channelsOf(session.workspace));
    log = { file, rows, fixed: { path, intervalS, unit }, timer };
    publish();
  };

  const stop = async (): Promise<CommandResult<"log.stop">> => {
    if (!log) throw new InputError(`${session.source.info.name} is not being logged.`);
    const { file, rows, timer } = log;
    add(rows.notesRow(session.nowMs()));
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
      if (lostRows > 0) session.notify({ level: "error", message: `${path} lacks ${lostRows} rows. ${cause}` });
    });

  /** After a crash of the worker. The regions may have changed since the heading was written, so it is a new file. */
  const resume = async ({ path, unit }: LogState): Promise<void> => {
    try {
      const next = await freePath(dirname(path), `${basename(path, ".csv")}_continued`, ".csv");
      await changes.run(() => start({ path: next, overwrite: false, unit }));
    } catch (error) {
      session.notify({ level: "error", message: `The log has stopped. ${messageOf(error)}` });
    }
  };

  return {
    name: "Logging",
    onStart: () => {
      toResume = session.settings.previous?.log;
    },
    onFrame: (measured) => {
      if (log) add(log.rows.rowFor(measured));
      if (toResume) void resume(toResume);
      toResume = undefined;
    },
    onWorkspace: () => log?.rows.follow(channelsOf(session.workspace)),
    onAlarm: ({ message, change }) => log?.rows.note(change === "raised" ? `Alarm: ${message}` : message),
    needsReadings: () => log !== undefined,
    onCameraChange: (message) => log?.rows.note(message),
    onClock: (message) => log?.rows.note(message),
    onStale: () => {
      // A camera that is lost or has ended says so by its alarm.
      if (session.state.status !== "live" && session.state.status !== "idle") return;
      log?.rows.note("No frames arrive");
      add(log?.rows.notesRow(session.nowMs()));
    },
    onStatus: ({ status }) => {
      if (status !== "live") add(log?.rows.notesRow(session.nowMs()));
      if (status === "ended" || status === "failed") void stopUnasked();
    },
    onClose: () => {
      closing.abort();
      return stopUnasked();
    },
    handlers: {
      "log.start": ({ path: named, confirmed }) =>
        changes.run(async () => {
          const { logs } = dataFolder(session.settings.dataFolder);
          const path = named ?? (await freePath(logs, timedFileName(session.source.info.name), ".csv"));
          await start({ path, overwrite: named !== undefined && confirmed === true, unit: session.preferences.unit });
          return { path };
        }),
      "log.stop": () => changes.run(stop),
    },
  };
}
