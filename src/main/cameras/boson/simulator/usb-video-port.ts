import { bytesOf } from "../../../../core/words";
import type { VideoPort } from "../../../simulation/simulated-device";
import type { VideoMode } from "../../../transports/links";
import { frameRateHz, PICTURE_SIZE, STANDBY_SKIP, SyncMode, TelemetryLocation } from "../protocol/constants";
import { formatOf, fourccs } from "../video/picture";
import { hasTelemetryRows, TELEMETRY_ROWS } from "../video/telemetry-rows";
import type { CoreLogic } from "./core-logic";
import type { Machine } from "./machine";
import { ColourVideo } from "./picture/colour-video";
import { writeTelemetry } from "./telemetry-row";

/** The core's UVC function. */
export class UsbVideoPort implements VideoPort {
  readonly #machine: Machine;
  #mode: VideoMode;
  #colour?: ColourVideo;
  /** The power cycle whose last frame has been sent. */
  #shutDown?: CoreLogic;

  constructor(machine: Machine) {
    this.#machine = machine;
    this.#mode = this.modes()[0]!;
  }

  get frameRateHz(): number {
    const { build, logic, store } = this.#machine;
    return frameRateHz(build.slow, logic.averaging, store.get("roicGetFrameSkip"));
  }

  modes(): VideoMode[] {
    return Object.values(fourccs).flatMap((fourcc) => {
      const { width, height } = fourcc === fourccs.y16 ? this.#machine.build.size : PICTURE_SIZE;
      return [
        { fourcc, width, height: height + TELEMETRY_ROWS },
        { fourcc, width, height },
      ];
    });
  }

  start(asked: VideoMode): VideoMode {
    const modes = this.modes();
    const ofFormat = modes.filter(({ fourcc }) => fourcc === asked.fourcc);
    this.#mode = ofFormat.find(({ height }) => height === asked.height) ?? ofFormat[0] ?? modes[0]!;
    return this.#mode;
  }

  stop(): void {}

  capture(timeMs: number): Uint8Array | null {
    const machine = this.#machine;
    const { store, logic } = machine;
    // Nothing drives the sync pin, so a slave makes no frames.
    const waiting =
      store.get("roicGetFrameSkip") === STANDBY_SKIP || store.get("bosonGetExtSyncMode") === SyncMode.slave;
    if (waiting || machine.booting || this.#shutDown === logic) return null;
    machine.expose(timeMs);
    if (logic.lowPower) this.#shutDown = logic;
    const first = hasTelemetryRows(this.#mode) && store.get("telemetryGetLocation") === TelemetryLocation.first;
    const format = formatOf(this.#mode.fourcc)!;
    if (format === "y16") return this.#counts(timeMs, first);
    this.#colour ??= new ColourVideo(machine);
    return this.#colour.frame(timeMs, this.#mode, format, first ? TELEMETRY_ROWS : 0);
  }

  #counts(timeMs: number, telemetryFirst: boolean): Uint8Array {
    const { width, height } = this.#machine.build.size;
    const words = new Uint16Array(width * this.#mode.height);
    const start = telemetryFirst ? TELEMETRY_ROWS * width : 0;
    this.#machine.imager.writeUsbCounts(words.subarray(start, start + width * height));
    if (hasTelemetryRows(this.#mode))
      writeTelemetry(words.subarray(telemetryFirst ? 0 : width * height), this.#machine, timeMs);
    return bytesOf(words);
  }
}
