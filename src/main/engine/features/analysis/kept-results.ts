import { existsSync } from "node:fs";
import type { KeptResult } from "../../../../api/analysis-state";
import type { SourceState } from "../../../../api/source-state";
import type { ResultWithImages } from "../../../../core/analysis/analysis-result";
import { InputError } from "../../../../core/errors";
import type { Frame } from "../../../../core/frame";
import type { JobRunner } from "../../session/feature";
import { freePath, timedFileName } from "../../storage/file-names";
import { runJob } from "../jobs";

interface Entry {
  result: KeptResult;
  frames: Frame[];
  /** By image id. */
  savedPaths: Map<string, string>;
}

/** The oldest goes when there are more. */
const MAX_RESULTS = 50;

/** The finished analyses and their images, newest first. */
export class KeptResults {
  readonly #onChange: (results: KeptResult[]) => void;
  #entries: Entry[] = [];
  #added = 0;

  constructor(onChange: (results: KeptResult[]) => void) {
    this.#onChange = onChange;
  }

  get all(): KeptResult[] {
    return this.#entries.map(({ result }) => result);
  }

  add({ result, frames }: ResultWithImages, { id: sourceId, kind }: SourceState): KeptResult {
    const kept = {
      ...result,
      id: `r${++this.#added}`,
      sourceId,
      simulated: kind === "simulated",
      finishedMs: Date.now(),
    };
    this.#entries = [{ result: kept, frames, savedPaths: new Map() }, ...this.#entries].slice(0, MAX_RESULTS);
    this.#onChange(this.all);
    return kept;
  }

  remove(id: string): void {
    this.#entries = this.#entries.filter(({ result }) => result.id !== id);
    this.#onChange(this.all);
  }

  image(id: string, imageId: string): Frame {
    const { result, frames } = this.#entry(id);
    const frame = frames[result.images.findIndex((image) => image.id === imageId)];
    if (!frame) throw new InputError(`That result has no image "${imageId}".`);
    return frame;
  }

  /** Returns the path, which is the same as before for as long as that file exists. */
  async saveImage(id: string, imageId: string, folder: string, jobs?: JobRunner): Promise<string> {
    const frame = this.image(id, imageId);
    const { result, savedPaths } = this.#entry(id);
    const saved = savedPaths.get(imageId);
    if (saved && existsSync(saved)) return saved;
    const stem = `${imageId}_${timedFileName(result.source.name, new Date(result.finishedMs))}`;
    const path = await freePath(folder, stem, ".tif");
    await runJob(jobs, "writeResultImages", { result, files: [{ path, frame }] });
    savedPaths.set(imageId, path);
    return path;
  }

  #entry(id: string): Entry {
    const entry = this.#entries.find(({ result }) => result.id === id);
    if (!entry) throw new InputError("That result has been removed. Run the analysis again.");
    return entry;
  }
}
