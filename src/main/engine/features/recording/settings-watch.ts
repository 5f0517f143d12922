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
  #revision?: number;
  #reading?: Promise<void>;

  constructor(session: Session) {
    this.#session = session;
  }

  refresh(): void {
    const { state, source } = this.#session;
    if (this.#reading || !source.settings || state.settings?.revision === this.#revision) return;
    this.#revision = state.settings?.revision;
    this.#reading = readRecordedSettings(source.settings)
      .then(
        (settings) => {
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
}
