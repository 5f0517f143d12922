import { statSync } from "node:fs";
import { dirname, extname } from "node:path";
import { type AnalysisKind, type AnalysisRequest, analysisNames } from "../../core/analysis/analysis-result";
import type { Grade } from "../../core/analysis/noise/boson-limits";
import { DEFAULT_NOISE_FRAMES } from "../../core/analysis/noise/noise-analysis";
import { verdictText } from "../../core/analysis/result-table";
import { resultTables } from "../../core/analysis/result-tables";
import { InputError, UsageError } from "../../core/errors";
import { frameChannelId, regionChannelId } from "../../core/measure/channels";
import type { Point, Rectangle, Region } from "../../core/measure/region";
import { SourceAnalysis } from "../engine/features/analysis/source-analysis";
import { writeResultImages } from "../engine/features/analysis/write-result-images";
import { isCamera } from "../engine/sources/pick-frames";
import { analysisJson } from "./analysis-json";
import { workspaceOf } from "./parameter-options";
import { Progress } from "./progress";
import { addressOf, type SourceFlags, usingSession } from "./source-options";
import { table } from "./table";
import { oneLine, print, warn } from "./terminal";

interface AnalyzeFlags extends SourceFlags {
  frame?: number;
  frames?: number;
  seconds?: number;
  rate?: number;
  frequency?: number;
  frequencies?: number;
  grade?: Grade;
  spot?: Point[];
  box?: Rectangle[];
  images?: string;
  force?: boolean;
  json?: boolean;
}

const DEFAULT_LOCK_IN = { periods: 10, seconds: 10 };
/** Of the formats that can hold a difference or an angle. */
const IMAGE_ENDINGS = [".tif", ".tiff", ".npy", ".csv", ".png"];

export async function runAnalysis(
  kind: AnalysisKind,
  spec: string,
  flags: AnalyzeFlags,
  signal: AbortSignal,
): Promise<void> {
  if (flags.images !== undefined) checkImagesPath(flags.images);
  const regions = kind === "time-constant" ? followedRegion(flags) : [];
  const progress = new Progress();
  const { result, frames } = await usingSession(addressOf(spec, flags), { signal }, async ({ source }) => {
    const workspace = { ...(await workspaceOf(source, flags)), regions, differences: [] };
    const request = requestFor(kind, flags, regions[0], isCamera(source) && flags.frames === undefined);
    const job = { request, workspace, first: flags.frame, count: flags.frames, rateHz: flags.rate, layout: flags.as };
    const analysis = await SourceAnalysis.start(source, job, signal);
    await analysis.read(signal, () => progress.show(analysis.progress.text, analysis.progress.fraction));
    return analysis.result();
  }).finally(() => progress.clear());

  // The figures come first, so that an image that cannot be written does not cost a long run.
  if (flags.json) print(JSON.stringify({ source: spec, ...analysisJson(result) }));
  else {
    print(
      `${oneLine(spec)}: ${analysisNames[kind].toLowerCase()}, ${result.frames} frames over ${result.seconds.toFixed(1)} s`,
    );
    for (const { title, columns, rows, note } of resultTables(result, "C")) {
      const body = rows.map(({ cells, passed }) => (passed === undefined ? cells : [...cells, verdictText(passed)]));
      const lines = body.length > 0 ? table(columns ? [columns, ...body] : body, 1).split("\n") : [];
      print(["", title, ...[...lines, ...(note ? [oneLine(note)] : [])].map((line) => `  ${line}`)].join("\n"));
    }
    for (const warning of result.warnings) warn(warning);
  }
  const { images, force: overwrite = false } = flags;
  if (images === undefined) return;
  const ending = extname(images);
  const files = result.images.map(({ id }, index) => ({
    path: `${images.slice(0, -ending.length)}-${id}${ending}`,
    frame: frames[index]!,
  }));
  await writeResultImages(result, files, { overwrite, signal });
}

/** `endless` is for a camera that nothing else would stop. */
function requestFor(
  kind: AnalysisKind,
  flags: AnalyzeFlags,
  region: Region | undefined,
  endless: boolean,
): AnalysisRequest {
  const { seconds, spot: spots = [], frequency: frequencyHz = 0, frequencies = 0 } = flags;
  if (kind === "noise") return { kind, frames: endless ? DEFAULT_NOISE_FRAMES : undefined, grade: flags.grade };
  if (kind === "pulse") return { kind, seconds, frequencies, spots };
  if (kind === "lockin") {
    const usual = Math.max(DEFAULT_LOCK_IN.periods / frequencyHz, DEFAULT_LOCK_IN.seconds);
    return { kind, frequencyHz, spots, seconds: seconds ?? (endless ? usual : undefined) };
  }
  if (endless && seconds === undefined) throw new UsageError("Say for how long to follow the camera, with --seconds.");
  return { kind, seconds, channel: region ? regionChannelId(region.id, "mean") : frameChannelId("mean") };
}

function followedRegion({ spot = [], box = [] }: AnalyzeFlags): Region[] {
  if (spot.length + box.length > 1)
    throw new UsageError("A time constant is of one region. Give one --spot or one --box.");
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
