import { setImmediate } from "node:timers/promises";
import type { Command } from "commander";
import { InputError, messageOf, UsageError } from "../../core/errors";
import { DEFAULT_MAX_GAP_S } from "../../core/limits";
import type { FrameVerdict } from "../../core/measure/limit-verdict";
import type { Point, Rectangle } from "../../core/measure/region";
import { naming } from "../../core/naming";
import type { Source } from "../../core/source";
import type { Workspace } from "../../core/workspace";
import { snapshotRegions } from "../engine/storage/recorded-workspace";
import type { Following, Outcome } from "./follow-source";
import type { SourceMeasurement } from "./measurement-table";
import { measurementTable } from "./measurement-table";
import { numberWithin, point, rectangle, repeated, wholeNumber } from "./option-values";
import { withParameterOptions, workspaceOf } from "./parameter-options";
import { Progress } from "./progress";
import { addressOf, SOURCE_HELP, type SourceFlags, usingSession, withSourceOptions } from "./source-options";
import { exitStatus, fail, oneLine, print, printPaced, tell, warn } from "./terminal";
import type { WorkspaceFlag } from "./workspace-option";

interface MeasureFlags extends SourceFlags, WorkspaceFlag {
  frame?: number;
  spot?: Point[];
  box?: Rectangle[];
  json?: boolean;
  follow?: boolean;
  frames?: number;
  seconds?: number;
  interval?: number;
  failAbove?: number;
  maxGap?: number;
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
    .option("--fail-above <°C>", "exit with status 3 if a reading is above this", numberWithin(-1e6, 1e6))
    .option(
      "--max-gap <s>",
      `no verdict if no fresh frame comes for so long (default: ${DEFAULT_MAX_GAP_S})`,
      numberWithin(0.001, 1e6),
    );
  withParameterOptions(withSourceOptions(command)).action((specs: string[], flags: MeasureFlags) => {
    if (flags.follow && specs.length > 1) throw new UsageError("--follow takes one source. Start one for each.");
    if (!flags.follow && (flags.frames ?? flags.seconds ?? flags.interval) !== undefined) {
      throw new UsageError("--frames, --seconds and --interval go with --follow. For one frame, use --frame.");
    }
    const measuring = flags.follow ? follow(specs[0]!, flags, signal) : measureEach(specs, flags, signal);
    return measuring.catch((error: unknown) => {
      // A test that is stopped while a source opens has no verdict either.
      if (!signal.aborted || flags.failAbove === undefined) throw error;
      fail(new InputError("The test was stopped before its end."));
    });
  });
}

/** Measures a span of one source, and sets the exit status by its verdict. */
function measureSpan(
  spec: string,
  flags: MeasureFlags,
  signal: AbortSignal,
  show: (line: SourceMeasurement, elapsedS: number, verdict?: FrameVerdict) => Promise<void> | void,
  isDue: (elapsedS: number) => boolean = () => true,
): Promise<Outcome> {
  let judged: Workspace | undefined;
  // A snapshot's own regions are reported but not judged: a limit must not pass because someone drew a spot.
  const workspace = async (source: Source): Promise<Workspace> => {
    const given = await workspaceOf(source, flags);
    const own = flags.workspace ? undefined : await snapshotRegions(source);
    if (own) judged = given;
    return { ...given, ...own };
  };
  return usingSession(addressOf(spec, flags), { signal, workspace }, async (session) => {
    const [{ followSource }, { measurementOf }] = await Promise.all([
      import("./follow-source"),
      import("../../core/measure/measurement"),
    ]);
    const { source } = session;
    const probes = { spots: flags.spot, boxes: flags.box };
    const following: Following = {
      first: flags.frame ?? 0,
      frames: flags.follow ? (flags.frames ?? Number.POSITIVE_INFINITY) : 1,
      seconds: flags.seconds ?? Number.POSITIVE_INFINITY,
      failAbove: flags.failAbove,
      maxGapS: flags.maxGap ?? DEFAULT_MAX_GAP_S,
      probes,
      judged,
      onFrame: (measured, elapsedS, verdict) => {
        if (!isDue(elapsedS) && verdict?.outcome !== "fail") return;
        const measurement = measurementOf(measured, session.workspace, probes);
        const warnings = [...source.warnings, ...measurement.warnings];
        const place = { frames: source.timeline?.length ?? null, frame: measured.index };
        return show({ ...place, ...measurement, warnings }, elapsedS, verdict);
      },
    };
    const outcome = await followSource(session, following, signal);
    const { dropped } = source.counters;
    if (flags.follow && !source.timeline && !outcome.failure && !outcome.unjudged) {
      if (dropped > 0) warn(`${dropped} of the camera's frames were dropped.`);
      if (session.unmeasured > 0)
        warn(`${session.unmeasured} frames were not measured, because measuring fell behind.`);
    }
    return outcome;
  });
}

async function measureEach(specs: string[], flags: MeasureFlags, signal: AbortSignal): Promise<void> {
  const progress = new Progress();
  const named = (spec: string, message: string): string => (specs.length > 1 ? naming(spec, message) : message);
  let printed = 0;
  for (const [index, spec] of specs.entries()) {
    progress.show(`${index} of ${specs.length} sources`, index / specs.length);
    try {
      signal.throwIfAborted();
      const { failure, unjudged } = await measureSpan(spec, flags, signal, (result, _elapsedS, verdict) => {
        if (process.stdout.isTTY || !flags.json) progress.clear();
        if (flags.json) return print(jsonLine(spec, result, verdict));
        print(`${printed++ > 0 ? "\n" : ""}${oneLine(spec)}: ${measurementTable(result)}`);
        // The reason for a missing verdict gets a line of its own.
        const why = verdict?.outcome === "unjudged" ? verdict.why : "";
        for (const warning of result.warnings) if (!why.includes(warning)) warn(named(spec, warning));
      });
      if (failure || unjudged) progress.clear();
      if (failure) reportFailure(named(spec, failure.why));
      else if (unjudged) throw new InputError(unjudged);
      else if (flags.failAbove === undefined) signal.throwIfAborted();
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
async function follow(spec: string, flags: MeasureFlags, signal: AbortSignal): Promise<void> {
  const { interval = 0 } = flags;
  let dueS = 0;
  const show = (result: SourceMeasurement, elapsedS: number, verdict?: FrameVerdict): Promise<void> => {
    dueS = interval && (Math.floor(elapsedS / interval + 1e-6) + 1) * interval - 1e-9;
    // A failure stands, though the reader of its line has gone.
    return printPaced(jsonLine(spec, result, verdict), signal).catch(() => undefined);
  };
  const { failure, unjudged } = await measureSpan(spec, flags, signal, show, (elapsedS) => elapsedS >= dueS);
  if (failure) reportFailure(`Frame ${failure.index}: ${failure.why}`);
  else if (unjudged) fail(new InputError(unjudged));
}

/** `pass` is null for a frame that could not be judged. */
function jsonLine(spec: string, result: SourceMeasurement, verdict?: FrameVerdict): string {
  const pass = verdict && { pass: verdict.outcome === "unjudged" ? null : verdict.outcome === "pass" };
  return JSON.stringify({ source: spec, ...result, ...pass });
}

function reportFailure(message: string): void {
  tell(`fail: ${message}`);
  process.exitCode = exitStatus.limitFailed;
}
