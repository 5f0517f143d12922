import { basename } from "node:path";
import { setImmediate } from "node:timers/promises";
import type { Command } from "commander";
import { messageOf, UsageError } from "../../core/errors";
import type { Point, Rectangle } from "../../core/measure/region";
import { point, rectangle, repeated, wholeNumber } from "./option-values";
import { withParameterOptions, workspaceOf } from "./parameter-options";
import { Progress } from "./progress";
import { addressOf, SOURCE_HELP, type SourceFlags, usingSource, withSourceOptions } from "./source-options";
import { fail, oneLine, print, warn } from "./terminal";

interface MeasureFlags extends SourceFlags {
  frame?: number;
  spot?: Point[];
  box?: Rectangle[];
  json?: boolean;
}

export function addMeasure(program: Command, signal: AbortSignal): void {
  const command = program
    .command("measure")
    .description("print the figures of one frame of each source")
    .argument("<source...>", SOURCE_HELP)
    .option("--frame <n>", "which frame, from 0", wholeNumber(0))
    .option("--spot <x,y>", "a pixel, from the top left (repeatable)", repeated(point))
    .option("--box <x,y,w,h>", "a rectangle (repeatable)", repeated(rectangle))
    .option("--json", "one JSON object a line");
  withParameterOptions(withSourceOptions(command)).action((specs, flags) => measure(specs, flags, signal));
}

async function measure(specs: string[], flags: MeasureFlags, signal: AbortSignal): Promise<void> {
  const { measureSource, measurementTable } = await import("./measurement");
  const { frame = 0, spot: spots = [], box: boxes = [] } = flags;
  const request = { frame, spots, boxes, signal };
  const progress = new Progress();
  const named = (spec: string, message: string): string => (specs.length > 1 ? naming(spec, message) : message);
  let printed = 0;

  for (const [index, spec] of specs.entries()) {
    progress.show(`${index} of ${specs.length} sources`, index / specs.length);
    try {
      const result = await usingSource(addressOf(spec, flags), { signal }, async (source) =>
        measureSource(source, { ...request, workspace: await workspaceOf(source, flags) }),
      );
      if (process.stdout.isTTY || !flags.json) progress.clear();
      if (flags.json) print(JSON.stringify({ source: spec, ...result }));
      else {
        print(`${printed++ > 0 ? "\n" : ""}${oneLine(spec)}: ${measurementTable(result)}`);
        for (const warning of result.warnings) warn(named(spec, warning));
      }
    } catch (error) {
      progress.clear();
      if (signal.aborted || error instanceof UsageError) throw error;
      fail(error, named(spec, messageOf(error)));
    }
    // Files are read without leaving this turn of the event loop, where Ctrl-C and a closed pipe would go unheard.
    await setImmediate();
  }
  progress.clear();
}

/** The message, beginning with the source as it was given. Many begin with its name already. */
function naming(spec: string, message: string): string {
  const name = [spec, basename(spec)].find((each) => message.startsWith(`${each}:`) || message.startsWith(`${each} `));
  return name ? spec + message.slice(name.length) : `${spec}: ${message}`;
}
