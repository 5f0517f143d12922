import { statSync } from "node:fs";
import { dirname, extname } from "node:path";
import { Option } from "commander";
import { type AnalysisKind, type AnalysisRequest, analysisOf } from "../../core/analysis/analyses";
import type { RequestField, Verdict } from "../../core/analysis/analysis";
import { type AnalysisResult, originOf, type ResultWithImages, verdictOf } from "../../core/analysis/analysis-result";
import { rounded } from "../../core/analysis/json-figures";
import { rowTexts } from "../../core/analysis/result-table";
import { InputError, messageOf, UsageError } from "../../core/errors";
import { DEFAULT_MAX_GAP_S } from "../../core/limits";
import { frameChannelId, regionChannelId } from "../../core/measure/channels";
import type { Point, Rectangle, Region } from "../../core/measure/region";
import type { Source } from "../../core/source";
import type { Workspace } from "../../core/workspace";
import { SourceAnalysis } from "../engine/features/analysis/source-analysis";
import { writeResultImages } from "../engine/features/analysis/write-result-images";
import { isCamera } from "../engine/sources/opened-source";
import { workspaceOf } from "./parameter-options";
import { Progress } from "./progress";
import { SilenceWatch } from "./silence-watch";
import { addressOf, type SourceFlags, usingSession } from "./source-options";
import { table } from "./table";
import { exitStatus, fail, oneLine, print, tell, warn } from "./terminal";

/** Beside those of the analysis's own fields. */
interface AnalyzeFlags extends SourceFlags {
  frame?: number;
  frames?: number;
  rate?: number;
  spot?: Point[];
  box?: Rectangle[];
  images?: string;
  force?: boolean;
  json?: boolean;
  check?: boolean;
  maxGap?: number;
}

/** Of the formats that can hold a difference or an angle. */
const IMAGE_ENDINGS = [".tif", ".tiff", ".npy", ".csv", ".png"];

export async function runAnalysis(
  kind: AnalysisKind,
  spec: string,
  flags: AnalyzeFlags,
  signal: AbortSignal,
): Promise<void> {
  if (flags.images !== undefined) checkImagesPath(flags.images);
  if (flags.maxGap !== undefined && !flags.check) throw new UsageError("--max-gap is for a verdict. Add --check.");
  const analysed = await analyseSource(kind, spec, flags, signal).catch((error: unknown) => {
    if (!signal.aborted || !flags.check) throw error;
    fail(new InputError("Not judged. The test was stopped before its end."));
  });
  if (!analysed) return;
  const { result, frames } = analysed;
  const verdict = flags.check ? verdictOf(result, flags.maxGap) : undefined;

  // The figures come first, so that an image that cannot be written does not cost a long run.
  if (flags.json) print(JSON.stringify(resultJson(spec, result, verdict)));
  else printResult(spec, result);
  if (verdict && !verdict.passed) {
    tell(`${verdict.passed === false ? "Failed" : "Not judged"}. ${verdict.reason}`);
    process.exitCode = verdict.passed === false ? exitStatus.limitFailed : exitStatus.fault;
  }
  try {
    await writeImages({ result, frames }, flags, signal);
  } catch (error) {
    // A failure that was seen stands, whatever goes wrong afterwards.
    if (verdict?.passed !== false) throw error;
    tell(messageOf(error));
  }
}

/** The one place that opens the source and feeds its frames to the analysis. */
async function analyseSource(
  kind: AnalysisKind,
  spec: string,
  flags: AnalyzeFlags,
  signal: AbortSignal,
): Promise<ResultWithImages> {
  const { request: asked, regions } = requestOf(kind, flags);
  const progress = new Progress();
  const workspaceFor = async (source: Source): Promise<Workspace> => ({
    ...(await workspaceOf(source, flags)),
    regions,
    differences: [],
  });
  return usingSession(addressOf(spec, flags), { signal, workspace: workspaceFor }, async (session) => {
    const { source, workspace } = session;
    const isEndless = isCamera(source) && flags.frames === undefined;
    const request = (isEndless && analysisOf(kind).withEnd?.(asked)) || asked;
    const job = { request, workspace, first: flags.frame, count: flags.frames, rateHz: flags.rate, layout: flags.as };
    const analysis = await SourceAnalysis.start(session, job, signal);
    const silence = new SilenceWatch(
      session,
      flags.check ? (flags.maxGap ?? DEFAULT_MAX_GAP_S) : Number.POSITIVE_INFINITY,
    );
    try {
      await analysis.read(AbortSignal.any([signal, silence.signal]), () => {
        silence.restart();
        progress.show(analysis.progress.text, analysis.progress.fraction);
      });
    } catch (error) {
      throw silence.signal.aborted
        ? new InputError(`${silence.signal.reason} Check it, or allow longer with --max-gap.`)
        : error;
    } finally {
      silence.pause();
    }
    return analysis.result();
  }).finally(() => progress.clear());
}

/** With the region that it follows, if it follows one. */
function requestOf(kind: AnalysisKind, flags: AnalyzeFlags): { request: AnalysisRequest; regions: Region[] } {
  const fields = Object.entries<RequestField>(analysisOf(kind).fields);
  const regions = fields.some(([, { type }]) => type === "channel") ? followedRegion(flags) : [];
  const given = ({ type, flag }: RequestField): unknown => {
    if (type === "spots") return flags.spot ?? [];
    if (type === "channel") return regions[0] ? regionChannelId(regions[0].id, "mean") : frameChannelId("mean");
    return flag && flags[new Option(flag).attributeName() as keyof AnalyzeFlags];
  };
  const members = Object.fromEntries(fields.map(([key, field]) => [key, given(field)]));
  return { request: { kind, ...members } as AnalysisRequest, regions };
}

function resultJson(spec: string, result: AnalysisResult, verdict: Verdict | undefined): object {
  const { kind, frames, seconds, unit, warnings } = result;
  return {
    source: spec,
    analysis: kind,
    ...originOf(result),
    simulated: result.source.simulated === true,
    originS: rounded(result.originS),
    frames,
    seconds: rounded(seconds),
    unit: unit === "K" ? "C" : unit,
    ...analysisOf(kind).json(result),
    pass: verdict?.passed,
    warnings,
  };
}

function printResult(spec: string, result: AnalysisResult): void {
  const { kind, frames, seconds, warnings } = result;
  const entry = analysisOf(kind);
  const name = oneLine(spec) + (result.source.simulated ? " (simulated)" : "");
  print(`${name}: ${entry.label.toLowerCase()}, ${frames} frames over ${seconds.toFixed(1)} s`);
  for (const { title, columns, rows, note } of entry.tables(result, "C")) {
    const body = rows.map(rowTexts);
    const lines = body.length > 0 ? table(columns ? [columns, ...body] : body, 1).split("\n") : [];
    print(["", title, ...[...lines, ...(note ? [oneLine(note)] : [])].map((line) => `  ${line}`)].join("\n"));
  }
  for (const warning of warnings) warn(warning);
}

async function writeImages(
  { result, frames }: ResultWithImages,
  { images, force: overwrite = false }: AnalyzeFlags,
  signal: AbortSignal,
): Promise<void> {
  if (images === undefined) return;
  const ending = extname(images);
  const files = result.images.map(({ id }, index) => ({
    path: `${images.slice(0, -ending.length)}-${id}${ending}`,
    frame: frames[index]!,
  }));
  await writeResultImages(result, files, { overwrite, signal });
}

function followedRegion({ spot = [], box = [] }: AnalyzeFlags): Region[] {
  if (spot.length + box.length > 1)
    throw new UsageError("This analysis follows one region. Give one --spot or one --box.");
  const shapes = [
    ...spot.map((each) => ({ kind: "spot", ...each }) as const),
    ...box.map((each) => ({ kind: "box", ...each }) as const),
  ];
  return shapes.map((shape) => ({ id: "followed", name: "", shape }));
}

function checkImagesPath(path: string): void {
  if (!IMAGE_ENDINGS.includes(extname(path).toLowerCase())) {
    throw new UsageError(`--images takes a file name that ends in ${IMAGE_ENDINGS.join(", ")}, such as out.tif.`);
  }
  if (!statSync(dirname(path), { throwIfNoEntry: false })?.isDirectory()) {
    throw new InputError(`There is no folder ${dirname(path)} for the images. Create it first.`);
  }
}
