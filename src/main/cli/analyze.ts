import { type Command, Option } from "commander";
import { defaultPulse, MAX_PULSE_FREQUENCIES } from "../../core/analysis/active/pulse-phase";
import { type AnalysisKind, analysisRanges } from "../../core/analysis/analysis-result";
import { grades } from "../../core/analysis/noise/boson-limits";
import { numberWithin, point, rectangle, repeated, wholeNumber } from "./option-values";
import { withParameterOptions } from "./parameter-options";
import { SOURCE_HELP, withSourceOptions } from "./source-options";

const hertz = numberWithin(analysisRanges.hertz.min, analysisRanges.hertz.max);
const seconds = numberWithin(analysisRanges.seconds.min, analysisRanges.seconds.max);

export function addAnalyze(program: Command, signal: AbortSignal): void {
  const analyze = program
    .command("analyze")
    .description("analyse a sequence: noise, lock-in, pulse phase, time constants");
  const add = (kind: AnalysisKind, description: string): Command =>
    withSourceOptions(analyze.command(kind).description(description).argument("<source>", SOURCE_HELP))
      .option("--frame <n>", "the first frame, from 0", wholeNumber(0))
      .option("--frames <count>", "no more than so many frames", wholeNumber(2))
      .option("--json", "one JSON object")
      .action(async (spec, flags) => (await import("./run-analysis")).runAnalysis(kind, spec, flags, signal));
  const withImages = (command: Command): Command =>
    command
      .option("--images <file>", "write the result's images: out.tif gives out-phase.tif and so on")
      .option("--force", "replace existing images");
  const timed = (command: Command): Command =>
    withParameterOptions(command.option("--rate <hz>", "frames a second, in place of their own times", hertz));
  const SPOT_HELP = "a pixel to report, from the top left (repeatable)";

  withImages(add("noise", "NETD, 3-D noise, defects and uniformity, from a uniform scene")).addOption(
    new Option("--grade <grade>", "of a Boson, where its part number does not tell").choices(grades),
  );
  timed(
    withImages(add("lockin", "amplitude and phase at one frequency"))
      .requiredOption("--frequency <hz>", "of the excitation", hertz)
      .option("--seconds <s>", "how long (default: all of a file, 10 periods or 10 s of a camera)", seconds)
      .option("--spot <x,y>", SPOT_HELP, repeated(point)),
  );
  timed(
    withImages(add("pulse", "phase and amplitude of the cooling after a flash"))
      .option("--seconds <s>", `of cooling (default: the rest of a file, or else ${defaultPulse.seconds})`, seconds)
      .option("--frequencies <count>", "how many", wholeNumber(1, MAX_PULSE_FREQUENCIES), defaultPulse.frequencies)
      .option("--spot <x,y>", SPOT_HELP, repeated(point)),
  );
  timed(
    add("time-constant", "exponentials fitted to the heating and cooling of a spot, a box or the image")
      .option("--seconds <s>", "how long (default: all of a file; needed for a camera)", seconds)
      .option("--spot <x,y>", "follow this pixel", repeated(point))
      .option("--box <x,y,w,h>", "follow the mean of this rectangle", repeated(rectangle)),
  );
}
