import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import type { KeptResult } from "../../../../api/analysis-state";
import type { Notice } from "../../../../api/events";
import { decodeMessage, encodeBinary } from "../../../../api/message-codec";
import type { ResultWithImages } from "../../../../core/analysis/analysis-result";
import { InputError, messageOf } from "../../../../core/errors";
import type { Frame } from "../../../../core/frame";
import { SerialQueue } from "../../../../core/serial-queue";
import { writing } from "../../../files/write-atomically";
import type { JobRunner } from "../../session/feature";
import { freePath, timedFileName } from "../../storage/file-names";
import {
  type BundleFormat,
  bundleNames,
  readBundle,
  readBundleOrSetAside,
  writeBundle,
} from "../../storage/stored-bundle";
import { runJob } from "../jobs";

interface Entry {
  result: KeptResult;
  /** Only until they are on the disk. */
  frames?: Frame[];
  /** By image id. */
  savedPaths: Map<string, string>;
}

export interface ResultListeners {
  onChange(results: KeptResult[]): void;
  notify(notice: Notice): void;
}

/** The oldest goes when there are more. */
const MAX_RESULTS = 50;

// A change to what a result holds needs a new version, and a step in `load` that brings the older ones up to it.
const resultFormat: BundleFormat = { noun: "analysis-result", version: 1 };
const imagesFormat: BundleFormat = { noun: "analysis-images", version: 1 };

/** The finished analyses, newest first. Each has a file for its figures, and one for its images that is read on demand. */
export class KeptResults {
  readonly #folder: string;
  readonly #listeners: ResultListeners;
  readonly #writes = new SerialQueue();
  #entries: Entry[] = [];

  constructor(folder: string, listeners: ResultListeners) {
    this.#folder = folder;
    this.#listeners = listeners;
  }

  get all(): KeptResult[] {
    return this.#entries.map(({ result }) => result);
  }

  async load(): Promise<void> {
    for (const id of await bundleNames(this.#folder, ".result")) {
      const body = await readBundleOrSetAside(this.#path(id, "result"), resultFormat, this.#listeners.notify);
      if (body) this.#entries.push({ result: { ...(decodeMessage(body) as KeptResult), id }, savedPaths: new Map() });
    }
    this.#entries.sort((one, other) => other.result.finishedMs - one.result.finishedMs);
  }

  async add({ result, frames }: ResultWithImages): Promise<KeptResult> {
    const entry = { result: { ...result, id: randomUUID(), finishedMs: Date.now() }, frames, savedPaths: new Map() };
    this.#entries.unshift(entry);
    const dropped = this.#entries.splice(MAX_RESULTS);
    this.#listeners.onChange(this.all);
    try {
      await this.#writes.run(() => this.#store(entry));
      for (const each of dropped) await this.#erase(each.result.id);
    } catch (error) {
      this.#listeners.notify({
        level: "warning",
        message: `The result lasts only until Graybody quits. ${messageOf(error)}`,
      });
    }
    return entry.result;
  }

  async remove(id: string): Promise<void> {
    // Only a known id may become a path.
    if (!this.#entries.some(({ result }) => result.id === id)) return;
    await this.#erase(id);
    this.#entries = this.#entries.filter(({ result }) => result.id !== id);
    this.#listeners.onChange(this.all);
  }

  async image(id: string, imageId: string): Promise<Frame> {
    const { result, frames } = this.#entry(id);
    const index = result.images.findIndex((image) => image.id === imageId);
    if (index < 0) throw new InputError(`That result has no image "${imageId}".`);
    if (frames) return frames[index]!;
    const body = await readBundle(this.#path(id, "images"), imagesFormat).catch((error: unknown) => {
      throw new InputError(`The images of that result cannot be read (${messageOf(error)}). Run the analysis again.`);
    });
    const frame = (decodeMessage(body) as Frame[])[index]!;
    return { ...frame, counts: frame.counts.slice() };
  }

  /** Returns the path, which is the same as before for as long as that file exists. */
  async saveImage(id: string, imageId: string, folder: string, jobs?: JobRunner): Promise<string> {
    const frame = await this.image(id, imageId);
    const { result, savedPaths } = this.#entry(id);
    const saved = savedPaths.get(imageId);
    if (saved && existsSync(saved)) return saved;
    const stem = `${imageId}_${timedFileName(result.source.name, new Date(result.finishedMs))}`;
    const path = await freePath(folder, stem, ".tif");
    await runJob(jobs, "writeResultImages", { result, files: [{ path, frame }] });
    savedPaths.set(imageId, path);
    return path;
  }

  /** Resolves once what has been added is on the disk. */
  flush(): Promise<void> {
    return this.#writes.run(async () => {});
  }

  /** The figures go last, so that a result is never listed without its images. */
  async #store(entry: Entry): Promise<void> {
    const { result, frames } = entry;
    await writeBundle(this.#path(result.id, "images"), imagesFormat, encodeBinary(frames));
    await writeBundle(this.#path(result.id, "result"), resultFormat, encodeBinary(result));
    entry.frames = undefined;
  }

  #erase(id: string): Promise<void> {
    return this.#writes.run(async () => {
      for (const path of [this.#path(id, "result"), this.#path(id, "images")])
        await writing(path, rm(path, { force: true }));
    });
  }

  #path(id: string, part: "result" | "images"): string {
    return join(this.#folder, `${id}.${part}`);
  }

  #entry(id: string): Entry {
    const entry = this.#entries.find(({ result }) => result.id === id);
    if (!entry) throw new InputError("That result has been removed. Run the analysis again.");
    return entry;
  }
}
