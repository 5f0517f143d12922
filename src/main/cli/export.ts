import type { Command } from "commander";
import { UsageError } from "../../core/errors";
import type { Source } from "../../core/source";
import type { Workspace } from "../../core/workspace";
import { wholeNumber } from "./option-values";
import { withParameterOptions, workspaceToExport } from "./parameter-options";
import { Progress } from "./progress";
import { addressOf, SOURCE_HELP, type SourceFlags, usingSession, withSourceOptions } from "./source-options";
import { warn } from "./terminal";

interface ExportFlags extends SourceFlags {
  frame?: number;
  frames?: number;
  filtered?: boolean;
  readings?: boolean;
  force?: boolean;
}

export function addExport(program: Command, signal: AbortSignal): void {
  const command = program
    .command("export")
    .description("save frames in the format that the output's ending names")
    .argument("<source>", SOURCE_HELP)
    .argument("<out>", "a file ending in .jpg, .tif, .csv, .npy, .png, .mcap or .seq")
    .option("--frame <n>", "only this frame, from 0", wholeNumber(0))
    .option("--frames <count>", "so many frames, starting at --frame", wholeNumber(1))
    .option("--filtered", "save the values after the workspace's filters, not the raw ones")
    .option("--readings", "into a .csv, a row of readings for each frame instead of the pixels")
    .option("--force", "replace an existing file");
  withParameterOptions(withSourceOptions(command)).action((spec, path, flags) => runExport(spec, path, flags, signal));
}

async function runExport(spec: string, path: string, flags: ExportFlags, signal: AbortSignal): Promise<void> {
  if (flags.readings && !/\.csv$/i.test(path)) throw new UsageError("--readings writes a table. Name a .csv file.");
  const write = flags.readings
    ? (await import("../engine/features/export/export-readings")).exportReadings
    : (await import("../engine/features/export/export-source")).exportSource;
  const progress = new Progress();
  const workspace = (source: Source): Promise<Workspace> => workspaceToExport(source, flags, path);
  const { warnings } = await usingSession(addressOf(spec, flags), { signal, workspace }, (session) =>
    write(session, {
      path,
      overwrite: flags.force === true,
      first: flags.frame,
      count: flags.frames,
      filtered: flags.filtered,
      unit: "C",
      signal,
      onFrame: (done, total) =>
        total ? progress.show(`${done} of ${total} frames`, done / total) : progress.show(`${done} frames`),
    }),
  ).finally(() => progress.clear());
  for (const warning of warnings) warn(warning);
}
