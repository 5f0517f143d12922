import type { Frame } from "../../../core/frame";
import type { Camera } from "../../cameras/family";
import { LinkError } from "../../transports/links";

const TICK_MS = 500;
const STALL_MS = 3000;
const FIRST_FRAME_MS = 8000;
const STALL_PERIODS = 10;

/** One start of a camera's video, watched for a stall. */
export class VideoRun {
  readonly #camera: Camera;
  readonly #onIdle: () => void;
  readonly #abort = new AbortController();
  readonly #frames: AsyncIterator<Frame>;
  #timeoutMs = FIRST_FRAME_MS;
  #stopped?: Promise<unknown>;

  constructor(camera: Camera, onIdle: () => void) {
    this.#camera = camera;
    this.#onIdle = onIdle;
    this.#frames = camera.frames!(this.#abort.signal)[Symbol.asyncIterator]();
  }

  /** Null once it has been stopped. Throws where the link fails or the stream stalls. */
  async next(): Promise<Frame | null> {
    let silentMs = 0;
    let stalled = false;
    // Ticks are counted, not time, so that a busy or suspended computer is not taken for a stalled camera.
    const watch = setInterval(() => {
      const idle = this.#camera.isIdle?.() ?? false;
      if (idle) this.#onIdle();
      silentMs = idle ? 0 : silentMs + TICK_MS;
      stalled ||= silentMs >= this.#timeoutMs;
      if (stalled) this.#abort.abort();
    }, TICK_MS);
    const { done, value } = await this.#frames.next().finally(() => clearInterval(watch));
    if (!done) {
      this.#timeoutMs = Math.max(STALL_MS, (STALL_PERIODS * 1000) / (this.#camera.info.frameRateHz || 1));
      return value;
    }
    if (this.#stopped) return null;
    if (!stalled) throw new LinkError("disconnected", "The camera's video has ended. Check its cable and power.");
    const seconds = Math.round(silentMs / 1000);
    throw new LinkError("timeout", `The camera has sent no whole frame for ${seconds} s. Check its cable and power.`);
  }

  /** Resolves once the driver has let go of the video. */
  async stop(): Promise<void> {
    // A link that has failed may also fail to stop. That second error is ignored.
    this.#stopped ??= Promise.resolve()
      .then(() => this.#frames.return?.())
      .catch(() => undefined);
    this.#abort.abort();
    await this.#stopped;
  }
}
