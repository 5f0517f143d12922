import type { Command } from "commander";
import { InputError } from "../../core/errors";
import { naming } from "../../core/naming";
import { withParameterOptions, workspaceToExport } from "./parameter-options";
import { Progress } from "./progress";
import { type SourceFlags, withSourceOptions } from "./source-options";
import { fail, oneLine, print, warn } from "./terminal";

interface ConvertFlags extends SourceFlags {
  to: string;
  out: string;
  force?: boolean;
}

export function addConvert(program: Command, signal: AbortSignal): void {
  const command = program
    .command("convert")
    .description("export many files, and print the path of each result")
    .argument("<input...>", "files, or folders of files")
    .requiredOption("--to <format>", "jpg, tif, csv, npy, png, mcap or seq")
    .requiredOption("--out <folder>", "where the results go; it is created if need be")
    .option("--force", "replace existing files");
  withParameterOptions(withSourceOptions(command)).action((inputs, flags) => convert(inputs, flags, signal));
}

async function convert(inputs: string[], flags: ConvertFlags, signal: AbortSignal): Promise<void> {
  const { convertFiles } = await import("../engine/features/export/convert-files");
  const progress = new Progress();
  const ending = flags.to.toLowerCase().replace(/^\.?/, ".");
  const outcomes = convertFiles({
    uncalibrated: flags.calibration === false,
    inputs,
    into: flags.out,
    ending,
    overwrite: flags.force === true,
    layout: flags.as,
    scale: flags.scale,
    unit: "C",
    signal,
    workspaceFor: (source) => workspaceToExport(source, flags, ending),
    progress: (fraction) => progress.show("Converting", fraction),
  });
  try {
    for await (const { input, output, problem, warnings } of outcomes) {
      progress.clear();
      for (const warning of warnings) warn(naming(input, warning));
      if (output) print(oneLine(output));
      else fail(new InputError(naming(input, problem!)));
    }
  } finally {
    progress.clear();
  }
}
