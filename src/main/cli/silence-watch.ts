import type { Session } from "../engine/session/feature";

/** A camera's start-up is no gap, but a source that never starts must not keep a rig waiting for ever. */
const START_UP_S = 15;
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Aborts its signal, with a sentence as the reason, once a live source has given no frame for too long. */
export class SilenceWatch {
  readonly #abort = new AbortController();
  readonly #session: Session;
  readonly #limitS: number;
  #timer?: NodeJS.Timeout;

  constructor(session: Session, limitS: number) {
    this.#session = session;
    this.#limitS = limitS;
    this.restart(Math.max(limitS, START_UP_S));
  }

  get signal(): AbortSignal {
    return this.#abort.signal;
  }

  restart(limitS = this.#limitS): void {
    const { timeline, source } = this.#session;
    this.pause();
    if (timeline || limitS * 1000 > MAX_TIMER_MS) return;
    const why = `${source.info.name} gave no frame for ${Number(limitS.toFixed(1)) || limitS} s.`;
    this.#timer = setTimeout(() => this.#abort.abort(why), limitS * 1000);
  }

  /** For time that is the reader's, not the source's. */
  pause(): void {
    clearTimeout(this.#timer);
  }
}
