import { setImmediate } from "node:timers/promises";
import type { Command } from "commander";
import { InputError, messageOf, UsageError } from "../../core/errors";
import type { Point, Rectangle } from "../../core/measure/region";
import { naming } from "../../core/naming";
import type { SourceMeasurement } from "../engine/session/measure-frames";
import type { OpenedSource } from "../engine/sources/opened-source";
import { whyAbove } from "./limit-verdict";
import { measurementTable } from "./measurement-table";
import { numberWithin, point, rectangle, repeated, wholeNumber } from "./option-values";
import { withParameterOptions, workspaceOf } from "./parameter-options";
import { Progress } from "./progress";
import { addressOf, SOURCE_HELP, type SourceFlags, usingSource, withSourceOptions } from "./source-options";
import { exitStatus, fail, oneLine, print, printPaced, tell, warn } from "./terminal";

interface MeasureFlags extends SourceFlags {
  frame?: number;
  spot?: Point[];
  box?: Rectangle[];
  json?: boolean;
  follow?: boolean;
  frames?: number;
  seconds?: number;
  interval?: number;
  failAbove?: number;
}

export function addMeasure(program: Command, signal: AbortSignal): void {
  const command = program
    .command("measure")
    .description("print the figures of one frame of each source, or follow one source")
    .argument("<source...>", SOURCE_HELP)
    .option("--frame <n>", "which frame, from 0", wholeNumber(0))
    .option("--spot <x,y>", "a pixel, from the top left (repeatable)", repeated(point))
    .option("--box <x,y,w,h>", "a rectangle (repeatable)", repeated(rectangle))
    .option("--json", "one JSON object a line")
    .option("--follow", "a JSON line for every frame, until Ctrl-C or the source's end")
    .option("--frames <count>", "with --follow: stop after so many frames", wholeNumber(1))
    .option("--seconds <s>", "with --follow: stop after so long", numberWithin(0.001, 1e9))
    .option("--interval <s>", "with --follow: print a line only this often", numberWithin(0.001, 1e9))
    .option("--fail-above <°C>", "exit with status 3 if a reading is above this", numberWithin(-1e6, 1e6));
  withParameterOptions(withSourceOptions(command)).action((specs: string[], flags: MeasureFlags) => {
    if (flags.follow && specs.length > 1) throw new UsageError("--follow takes one source. Start one for each.");
    if (!flags.follow && (flags.frames ?? flags.seconds ?? flags.interval) !== undefined) {
      throw new UsageError("--frames, --seconds and --interval go with --follow. For one frame, use --frame.");
    }
    return flags.follow ? follow(specs[0]!, flags, signal) : measureEach(specs, flags, signal);
  });
}

async function* measurements(
  source: OpenedSource,
  count: number,
  flags: MeasureFlags,
  signal: AbortSignal,
): AsyncGenerator<SourceMeasurement> {
  const { measureFrames } = await import("../engine/session/measure-frames");
  const workspace = await workspaceOf(source, flags);
  yield* measureFrames(source, {
    first: flags.frame ?? 0,
    count,
    spots: flags.spot,
    boxes: flags.box,
    workspace,
    signal,
  });
}

async function measureEach(specs: string[], flags: MeasureFlags, signal: AbortSignal): Promise<void> {
  const progress = new Progress();
  const named = (spec: string, message: string): string => (specs.length > 1 ? naming(spec, message) : message);
  let printed = 0;

  for (const [index, spec] of specs.entries()) {
    progress.show(`${index} of ${specs.length} sources`, index / specs.length);
    try {
      await usingSource(addressOf(spec, flags), { signal }, async (source) => {
        for await (const result of measurements(source, 1, flags, signal)) {
          const failure = flags.failAbove === undefined ? undefined : whyAbove(result, flags.failAbove);
          if (process.stdout.isTTY || !flags.json || failure) progress.clear();
          if (flags.json) print(jsonLine(spec, result, flags, failure));
          else {
            print(`${printed++ > 0 ? "\n" : ""}${oneLine(spec)}: ${measurementTable(result)}`);
            for (const warning of result.warnings) warn(named(spec, warning));
          }
          if (failure) reportFailure(named(spec, failure));
        }
      });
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

/** Every frame is judged, whatever the interval. The first that fails is printed, and ends it. */
function follow(spec: string, flags: MeasureFlags, signal: AbortSignal): Promise<void> {
  const { frames = Number.POSITIVE_INFINITY, seconds = Number.POSITIVE_INFINITY, interval = 0, failAbove } = flags;
  return usingSource(addressOf(spec, flags), { signal }, async (source) => {
    let firstMs: number | undefined;
    let dueS = 0;
    let judged = false;
    try {
      for await (const result of measurements(source, frames, flags, signal)) {
        firstMs ??= result.timeMs;
        // To the microsecond, or rounding could put a frame that is exactly due before its time.
        const elapsedS = Math.round((result.timeMs - firstMs) * 1000) / 1e6;
        if (elapsedS >= seconds) break;
        const judges = failAbove !== undefined && !result.status.ffcRunning;
        const failure = judges ? whyAbove(result, failAbove) : undefined;
        judged ||= judges;
        if (failure || elapsedS >= dueS) {
          await printPaced(jsonLine(spec, result, judges ? flags : {}, failure), signal);
          dueS = interval && (Math.floor(elapsedS / interval + 1e-6) + 1) * interval - 1e-9;
        }
        if (failure) return reportFailure(`Frame ${result.frame}: ${failure}`);
        await setImmediate();
      }
    } catch (error) {
      if (!signal.aborted || (failAbove !== undefined && !judged)) throw error;
    }
    if (failAbove !== undefined && !judged) throw new InputError("Every frame fell in an FFC. Follow for longer.");
    const { dropped } = source.counters;
    if (dropped > 0 && !source.timeline) warn(`${dropped} of the camera's frames were dropped.`);
  });
}

function jsonLine(spec: string, result: SourceMeasurement, { failAbove }: MeasureFlags, failure?: string): string {
  return JSON.stringify({ source: spec, ...result, ...(failAbove !== undefined && { pass: !failure }) });
}

/** A source that could not be measured outranks one that failed the limit. */
function reportFailure(message: string): void {
  tell(`fail: ${message}`);
  process.exitCode ||= exitStatus.limitFailed;
}
