import { realpath } from "node:fs/promises";
import type { Command } from "commander";
import { UsageError } from "../../core/errors";
import { formatBytes, formatDuration } from "../../core/recording/format-amounts";
import { recordingRanges } from "../../core/recording/recording-options";
import type { RunningRecording } from "../engine/features/recording/record-source";
import type { LinkStatus } from "../engine/sources/opened-source";
import { numberWithin, wholeNumber } from "./option-values";
import { withParameterOptions, workspaceOf } from "./parameter-options";
import { Progress } from "./progress";
import { addressOf, SOURCE_HELP, type SourceFlags, usingSource, withSourceOptions } from "./source-options";
import { warn } from "./terminal";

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
  let running: RunningRecording | undefined;
  let connected = true;
  let diskWasSlow = false;
  const onStatus = ({ status, problem = "" }: LinkStatus): void => {
    if (status === "reconnecting") running?.interrupt(problem);
    if (status === "reconnecting" && connected) report(`${problem} The recording goes on once it is back.`);
    connected = status !== "reconnecting";
  };

  await usingSource(addressOf(spec, flags), { signal, reconnect: true, onStatus }, async (source) => {
    running = recordSource(source, {
      path,
      overwrite: flags.force === true,
      frames: flags.frames,
      lengthS: flags.seconds ?? null,
      sizeMb: flags.megabytes ?? null,
      intervalS: flags.interval ?? null,
      workspace: await workspaceOf(source, flags),
      signal,
      warn: report,
      onProgress: ({ frames, durationMs, bytes, dropped, freeBytes, problem }) => {
        if (problem && !diskWasSlow) report(problem);
        diskWasSlow ||= problem !== undefined;
        const free = freeBytes === undefined ? "" : `, ${formatBytes(freeBytes)} free`;
        progress.show(
          `${formatDuration(durationMs)}, ${frames} frames, ${dropped} dropped, ${formatBytes(bytes)}${free}`,
        );
      },
    });
    const { dropped } = await running.done.finally(() => progress.clear());
    for (const warning of source.warnings) warn(warning);
    if (dropped > 0)
      warn(`${dropped} of the source's frames ${dropped === 1 ? "was" : "were"} lost. The gaps are marked.`);
  });
}

async function isSameFile(...paths: [string, string]): Promise<boolean> {
  const [one, other] = await Promise.all(paths.map((path) => realpath(path).catch(() => undefined)));
  return one !== undefined && one === other;
}
