import { sleep } from "../../../../core/sleep";
import { oem } from "../protocol/commands";
import type { LeptonDevice } from "./lepton-device";

const POLL_MS = 100;

/** Holds a stream back while the camera is meant to be silent. Whatever ends that silence restarts the stream. */
export class VideoGate {
  readonly #device?: LeptonDevice;
  readonly #warn: (message: string) => void;
  #outputOff = false;

  constructor(device: LeptonDevice | undefined, warn: (message: string) => void) {
    this.#device = device;
    this.#warn = warn;
  }

  get idle(): boolean {
    return this.#outputOff || this.#device?.poweredDown === true;
  }

  /** False once the signal aborts. */
  async open(signal: AbortSignal): Promise<boolean> {
    const device = this.#device;
    this.#outputOff = device?.poweredDown === false && (await device.value(oem.outputEnable)) === 0;
    if (this.#outputOff) this.#warn("The camera's video output is off. Switch video.enabled on to get frames.");
    while (this.idle && !signal.aborted) await sleep(POLL_MS, signal);
    return !signal.aborted;
  }
}
