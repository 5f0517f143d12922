import { messageOf } from "../../core/errors";
import type { SettingReadings } from "../../core/settings/reading";
import { engine } from "../engine/engine";
import { mergeInto, updateCamera } from "./store";

const REGISTER_PREFIX = "register:";
/** Few enough that a slow link fills the panel bit by bit, and that scrolling away stops the reading soon. */
const BATCH = 6;

export const registerKey = (id: string): string => REGISTER_PREFIX + id;

/** Reads only what is in view and out of date, one batch at a time. */
class ReadingQueue {
  readonly #source: string;
  readonly #wants = new Set<string[]>();
  /** Read, or being read, since the last change. */
  #fresh = new Set<string>();
  /** Written while the present batch was on its way, whose answer may be the older. */
  readonly #overtaken = new Set<string>();
  #running = false;

  constructor(source: string) {
    this.#source = source;
  }

  get idle(): boolean {
    return !this.#running;
  }

  /** Keeps these up to date until the returned function is called. */
  want(keys: string[]): () => void {
    this.#wants.add(keys);
    void this.#run();
    return () => void this.#wants.delete(keys);
  }

  /** The old values stay in view until the new ones come. */
  refresh(): void {
    this.#fresh = new Set();
    void this.#run();
  }

  noteWritten(key: string): void {
    this.#overtaken.add(key);
  }

  async #run(): Promise<void> {
    if (this.#running) return;
    this.#running = true;
    try {
      // Rows that appear together then share a batch.
      await Promise.resolve();
      for (let keys = this.#nextBatch(); keys.length > 0; keys = this.#nextBatch()) {
        this.#overtaken.clear();
        const answers = Object.entries(await this.#read(keys)).filter(([key]) => !this.#overtaken.has(key));
        mergeInto(this.#source, "readings", Object.fromEntries(answers));
        updateCamera(this.#source, { problem: undefined });
      }
    } catch (error) {
      this.#fresh = new Set();
      updateCamera(this.#source, { problem: messageOf(error) });
    } finally {
      this.#running = false;
    }
  }

  #nextBatch(): string[] {
    const stale = [...new Set([...this.#wants].flat())].filter((key) => !this.#fresh.has(key));
    const settings = stale.filter((key) => !key.startsWith(REGISTER_PREFIX));
    const keys = settings.length > 0 ? settings.slice(0, BATCH) : stale.slice(0, 1);
    for (const key of keys) this.#fresh.add(key);
    return keys;
  }

  async #read(keys: string[]): Promise<SettingReadings> {
    const source = this.#source;
    const key = keys[0]!;
    if (!key.startsWith(REGISTER_PREFIX)) return engine.call("camera.read", { source, settings: keys });
    try {
      const { hex } = await engine.call("camera.readRegister", { source, register: key.slice(REGISTER_PREFIX.length) });
      return { [key]: { value: hex } };
    } catch (error) {
      return { [key]: { error: messageOf(error) } };
    }
  }
}

const queues = new Map<string, ReadingQueue>();

export function readingQueue(source: string): ReadingQueue {
  if (!queues.has(source)) queues.set(source, new ReadingQueue(source));
  return queues.get(source)!;
}
