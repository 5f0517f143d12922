import type { CallContext, CallOptions } from "../../../api/calls";
import type { AnalysisResult } from "../../../core/analysis/analysis-result";
import type { Frame } from "../../../core/frame";
import type { BytesSpec } from "../../../core/settings/value";
import type { InputOf, JobRunner, ResultOf } from "../session/feature";

/**
 * Work that would hold up video or serial replies. A job takes and gives only what can cross threads, and its code is
 * loaded when it first runs.
 */
const jobs = {
  saveSnapshot: async () => (await import("./snapshots/save-snapshot")).saveSnapshot,
  exportFile: async () => (await import("./export/export-span")).exportFile,
  convertFolder: async () => (await import("./export/convert-files")).convertFolder,
  makeThumbnail: async () => (await import("./captures/make-thumbnail")).makeThumbnail,
  previewFile: async () => (await import("./captures/make-thumbnail")).previewFile,
  valueFromFile: async () => {
    const { valueFromFile } = await import("./camera/value-from-file");
    return ({ path, spec }: { path: string; spec: BytesSpec }) => valueFromFile(path, spec);
  },
  writeResultImages: async () => {
    const { writeResultImages } = await import("./analysis/write-result-images");
    return ({ result, files }: { result: AnalysisResult; files: { path: string; frame: Frame }[] }) =>
      writeResultImages(result, files, { overwrite: false });
  },
};

export type JobName = keyof typeof jobs;
type Job<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;

/** Without a runner the job runs on this thread. */
export async function runJob<Name extends JobName>(
  runner: JobRunner | undefined,
  name: Name,
  input: InputOf<Job<Name>>,
  { signal = new AbortController().signal, progress = () => undefined }: CallOptions = {},
): Promise<ResultOf<Job<Name>>> {
  if (runner) return (await runner.call(name, input, { signal, progress })) as ResultOf<Job<Name>>;
  const job = (await jobs[name]()) as (input: unknown, context: CallContext) => Promise<ResultOf<Job<Name>>>;
  return job(input, { signal, progress });
}
