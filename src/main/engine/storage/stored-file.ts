import { readFile, rename } from "node:fs/promises";
import { basename, sep } from "node:path";
import type { Notice } from "../../../api/events";
import { InputError, messageOf } from "../../../core/errors";
import { SerialQueue } from "../../../core/serial-queue";
import { systemCodeOf } from "../../files/file-faults";
import { writeAtomically } from "../../files/write-atomically";
import { withFileLock } from "./file-lock";
import { mergeChanges } from "./merge-changes";
import { formatStored, parseStored, type StoredFormat } from "./stored-format";

const SAVE_DELAY_MS = 400;
const RETRY_MS = 2000;

/**
 * A file that the engine keeps for itself. One that it cannot read is set aside, and never overwritten. A save writes
 * only what this process has changed, so what another process has saved meanwhile stays.
 */
export class StoredFile<Content extends object> {
  /** Those whose last save failed. They are kept here since their owner, such as a source, may be gone by now. */
  static readonly #failing = new Set<StoredFile<object>>();
  readonly #path: string;
  readonly #format: StoredFormat<Content>;
  readonly #notify: (notice: Notice) => void;
  readonly #writes = new SerialQueue();
  /** What this process last loaded or saved, against which its changes are found. */
  #base?: Content;
  #unsaved?: Content;
  #timer?: NodeJS.Timeout;
  #untouchable = false;
  #warnedOfConflict = false;

  constructor(path: string, format: StoredFormat<Content>, notify: (notice: Notice) => void) {
    this.#path = path;
    this.#format = format;
    this.#notify = notify;
  }

  /** For the exit: a last try of each failed save under that folder, and a notice for those that fail again. */
  static async finishSaves(folder: string): Promise<void> {
    for (const file of [...StoredFile.#failing].filter((each) => each.#path.startsWith(folder + sep))) {
      await file.flush();
      if (!file.#giveUp()) continue;
      file.#notify({
        level: "error",
        message: `The last changes to the ${file.#format.noun} in ${file.#path} are lost.`,
      });
    }
  }

  /** Undefined where there is none yet, or it is damaged. */
  async load(): Promise<Content | undefined> {
    // A source that is opened again carries on from what could not be saved yet.
    const earlier = [...StoredFile.#failing].find((each) => each.#path === this.#path) as this | undefined;
    const unsaved = earlier && (await earlier.#writes.run(async () => earlier.#giveUp()));
    if (earlier && unsaved) {
      this.#base = earlier.#base;
      this.saveSoon(unsaved);
      return unsaved;
    }
    try {
      this.#base = await this.#read();
    } catch (error) {
      this.#untouchable = !(await this.#setAside(error));
      const message = `${messageOf(error)} It is left as it is, and changes will not be saved.`;
      if (this.#untouchable) this.#notify({ level: "warning", message });
    }
    return this.#base;
  }

  /** Where nothing was stored and the caller starts with other content than the format's defaults. */
  startFrom(content: Content): Content {
    this.#base = content;
    return content;
  }

  /** Changes that follow each other closely, as in a drag, are written once. */
  saveSoon(content: Content): void {
    this.#unsaved = content;
    this.#timer ??= setTimeout(() => void this.flush(), SAVE_DELAY_MS);
  }

  /** Never rejects. A save that fails is reported once, and tried again until it works. */
  flush(): Promise<void> {
    this.#stopTimer();
    return this.#writes.run(async () => {
      const content = this.#unsaved;
      if (!content || this.#untouchable) return;
      try {
        await withFileLock(this.#path, () => this.#write(content));
        this.#base = content;
        if (this.#unsaved === content) this.#unsaved = undefined;
        if (StoredFile.#failing.delete(this)) {
          this.#notify({ level: "info", message: `The ${this.#format.noun} could now be saved.` });
        }
      } catch (error) {
        const message = `The ${this.#format.noun} could not be saved, and Graybody keeps trying. ${messageOf(error)}`;
        if (!StoredFile.#failing.has(this)) this.#notify({ level: "error", message });
        StoredFile.#failing.add(this);
        this.#timer ??= setTimeout(() => void this.flush(), RETRY_MS).unref();
      }
    });
  }

  #stopTimer(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  /** Stops trying, and gives what is unsaved. */
  #giveUp(): Content | undefined {
    const unsaved = this.#unsaved;
    this.#stopTimer();
    this.#unsaved = undefined;
    StoredFile.#failing.delete(this);
    return unsaved;
  }

  async #read(): Promise<Content | undefined> {
    try {
      return this.#parse(await readFile(this.#path, "utf8"));
    } catch (error) {
      if (systemCodeOf(error) === "ENOENT") return undefined;
      throw error;
    }
  }

  #parse(text: string): Content {
    return parseStored(this.#format, text, basename(this.#path));
  }

  async #write(content: Content): Promise<void> {
    const stored = await this.#read().catch(async (error: unknown) => {
      if (!(await this.#setAside(error))) throw error;
    });
    const text = stored ? await this.#mergedInto(stored, content) : formatStored(this.#format, content);
    await writeAtomically(this.#path, { overwrite: true, keepsReserve: "never" }, text);
  }

  async #mergedInto(stored: Content, content: Content): Promise<string> {
    const asJson = (each: object | undefined): unknown => each && JSON.parse(JSON.stringify(each));
    const base = this.#base ?? this.#format.upgrade?.({}, this.#format.version);
    const { value, conflicts } = mergeChanges(asJson(base as object | undefined), asJson(content), asJson(stored));
    const another = `Another Graybody has also changed the ${this.#format.noun} in ${this.#path}`;
    if (!this.#format.schema.safeParse(value).success) {
      // Together they may be over a limit, such as that of the regions.
      const aside = `${this.#path}.${Date.now()}.replaced`;
      await rename(this.#path, aside);
      this.#notify({
        level: "warning",
        message: `${another}, and the two do not fit together. Its own is in ${aside}.`,
      });
      return formatStored(this.#format, content);
    }
    if (conflicts.length > 0 && !this.#warnedOfConflict) {
      this.#warnedOfConflict = true;
      const message = `${another}. Where both changed the same (${conflicts[0]}), the later change is kept.`;
      this.#notify({ level: "warning", message });
    }
    return formatStored(this.#format, value as Content);
  }

  /** False where the file is not known to be damaged, or cannot be moved. */
  async #setAside(cause: unknown): Promise<boolean> {
    if (!(cause instanceof InputError)) return false;
    const aside = `${this.#path}.${Date.now()}.damaged`;
    try {
      await rename(this.#path, aside);
    } catch {
      return false;
    }
    this.#notify({ level: "warning", message: `${cause.message} It was set aside as ${aside}.` });
    return true;
  }
}
