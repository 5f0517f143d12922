import type { RecordedSettings } from "../../../../api/schemas/recorded-settings";
import { messageOf } from "../../../../core/errors";
import { sleep } from "../../../../core/sleep";
import type { Session } from "../../session/feature";
import { readRecordedSettings } from "./recorded-settings";

/** Well within the time that a closing worker is given. */
const TIMEOUT_MS = 8000;

/** The camera's settings for a recording, read in the background and again whenever one may have changed. */
export class SettingsWatch {
  latest?: RecordedSettings;
  readonly #session: Session;
  readonly #onChange: (sentence: string) => void;
  #revision?: number;
  #reading?: Promise<void>;
  #isRecording = false;

  constructor(session: Session, onChange: (sentence: string) => void) {
    this.#onChange = onChange;
    this.#session = session;
  }

  refresh(): void {
    const { state, source } = this.#session;
    if (this.#reading || !source.settings || state.settings?.revision === this.#revision) return;
    this.#revision = state.settings?.revision;
    // What changed between two recordings is no event of the second.
    this.#isRecording = state.recording !== undefined;
    this.#reading = readRecordedSettings(source.settings)
      .then(
        (settings) => {
          for (const sentence of this.#changesIn(settings)) this.#onChange(sentence);
          this.latest = settings;
        },
        (error: unknown) => {
          const message = `The camera's settings could not be stored with the recording. ${messageOf(error)}`;
          if (!this.latest) this.#session.notify({ level: "warning", message });
        },
      )
      .finally(() => {
        this.#reading = undefined;
      });
  }

  async settled(): Promise<void> {
    this.refresh();
    const timeout = new AbortController();
    await Promise.race([this.#reading, sleep(TIMEOUT_MS, timeout.signal)]);
    timeout.abort();
  }

  /** Without those that the camera changes by itself, such as its temperature. */
  #changesIn({ settings }: RecordedSettings): string[] {
    if (!this.#isRecording) return [];
    const described = this.#session.source.settings?.description.settings ?? [];
    const before = new Map(this.latest?.settings.map(({ id, text }) => [id, text]));
    return settings
      .filter(({ id, text }) => before.has(id) && before.get(id) !== text)
      .filter(({ id }) => described.some((each) => each.id === id && each.access !== "read-only"))
      .map(({ id, label, text }) => `${label} changed from ${before.get(id)} to ${text}`);
  }
}
