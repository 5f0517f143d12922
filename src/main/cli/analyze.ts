import { type Command, Option } from "commander";
import { analysisKinds, analysisOf } from "../../core/analysis/analyses";
import { analysisRanges, type RequestField } from "../../core/analysis/analysis";
import { DEFAULT_MAX_GAP_S } from "../../core/limits";
import { numberWithin, point, rectangle, repeated, wholeNumber } from "./option-values";
import { withParameterOptions } from "./parameter-options";
import { SOURCE_HELP, withSourceOptions } from "./source-options";

const hertz = numberWithin(analysisRanges.hertz.min, analysisRanges.hertz.max);
const seconds = numberWithin(analysisRanges.seconds.min, analysisRanges.seconds.max);

export function addAnalyze(program: Command, signal: AbortSignal): void {
  const labels = analysisKinds.map((kind) => analysisOf(kind).label.toLowerCase());
  const analyze = program.command("analyze").description(`analyse a sequence: ${labels.join(", ")}`);
  for (const kind of analysisKinds) {
    const { summary, fields, hasImages, timed, ofCamera, verdict } = analysisOf(kind);
    const command = withSourceOptions(analyze.command(kind).description(summary).argument("<source>", SOURCE_HELP))
      .option("--frame <n>", "the first frame, from 0", wholeNumber(0))
      .option("--frames <count>", "no more than so many frames", wholeNumber(2))
      .option("--json", "one JSON object")
      .action(async (spec, flags) => (await import("./run-analysis")).runAnalysis(kind, spec, flags, signal));
    if (hasImages) {
      command
        .option("--images <file>", "write the result's images: out.tif gives out-phase.tif and so on")
        .option("--force", "replace existing images");
    }
    for (const option of Object.values<RequestField>(fields).flatMap(optionsOf)) command.addOption(option);
    if (verdict) {
      command
        .option("--check", "exit with 0 if it passes, 3 if it fails, and 1 if it cannot be judged")
        .option(
          "--max-gap <s>",
          `the longest gap in the frames that --check allows (default: ${DEFAULT_MAX_GAP_S})`,
          seconds,
        );
    }
    if (timed) command.option("--rate <hz>", "frames a second, in place of their own times", hertz);
    if (!ofCamera) withParameterOptions(command);
  }
}

function optionsOf(field: RequestField): Option[] {
  const spot = (help: string): Option => new Option("--spot <x,y>", help).argParser(repeated(point));
  if (field.type === "spots") return [spot("a pixel to report, from the top left (repeatable)")];
  if (field.type === "channel") {
    const box = new Option("--box <x,y,w,h>", "follow the mean of this rectangle").argParser(repeated(rectangle));
    return [spot("follow this pixel"), box];
  }
  if (!field.flag) return [];
  const option = new Option(field.flag, field.help).makeOptionMandatory(!field.optional);
  if (field.type === "choice") return [option.choices(field.choices)];
  const { type, min, max } = field;
  const parser = type === "integer" ? wholeNumber(min, max) : numberWithin(min, max ?? Number.MAX_VALUE);
  return [option.argParser(parser).default(field.default)];
}
