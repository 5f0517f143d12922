import { mkdir, open, readFile, rename } from "node:fs/promises";
import { basename, dirname } from "node:path";
import type { Notice } from "../../../api/events";
import { InputError, messageOf } from "../../../core/errors";
import { SerialQueue } from "../../../core/serial-queue";
import { formatStored, parseStored, type StoredFormat } from "./stored-format";

const SAVE_DELAY_MS = 400;

/** A file that the engine keeps for itself. One that it cannot read is set aside, and never overwritten. */
export class StoredFile<Content extends object> {
  readonly #path: string;
  readonly #format: StoredFormat<Content>;
  readonly #notify: (notice: Notice) => void;
  readonly #writes = new SerialQueue();
  #unsaved?: Content;
  #timer?: NodeJS.Timeout;
  #untouchable = false;
  #failing = false;

  constructor(path: string, format: StoredFormat<Content>, notify: (notice: Notice) => void) {
    this.#path = path;
    this.#format = format;
    this.#notify = notify;
  }

  /** Undefined where there is none yet, or it is damaged. */
  async load(): Promise<Content | undefined> {
    try {
      return parseStored(this.#format, await readFile(this.#path, "utf8"), basename(this.#path));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ENOENT") await this.#setAside(error);
      return undefined;
    }
  }

  /** Changes that follow each other closely, as in a drag, are written once. */
  saveSoon(content: Content): void {
    this.#unsaved = content;
    this.#timer ??= setTimeout(() => void this.flush(), SAVE_DELAY_MS);
  }

  flush(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const content = this.#unsaved;
    this.#unsaved = undefined;
    return this.#writes.run(async () => {
      if (!content || this.#untouchable) return;
      try {
        await this.#write(formatStored(this.#format, content));
        this.#failing = false;
      } catch (error) {
        const message = `The ${this.#format.noun} could not be saved to ${this.#path}: ${messageOf(error)}`;
        if (!this.#failing) this.#notify({ level: "error", message });
        this.#failing = true;
      }
    });
  }

  async #write(text: string): Promise<void> {
    await mkdir(dirname(this.#path), { recursive: true });
    const draft = `${this.#path}.${process.pid}.new`;
    const file = await open(draft, "w");
    try {
      await file.writeFile(text);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, this.#path);
  }

  async #setAside(cause: unknown): Promise<void> {
    const aside = `${this.#path}.${Date.now()}.damaged`;
    const moved =
      cause instanceof InputError &&
      (await rename(this.#path, aside).then(
        () => true,
        () => false,
      ));
    this.#untouchable = !moved;
    const outcome = moved ? `It was set aside as ${aside}.` : "It is left as it is, and changes will not be saved.";
    this.#notify({ level: "warning", message: `${messageOf(cause)} ${outcome}` });
  }
}
