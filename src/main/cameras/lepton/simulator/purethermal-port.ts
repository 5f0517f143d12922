import { bytesOf, viewOf } from "../../../../core/words";
import type { VideoPort } from "../../../simulation/simulated-device";
import { LinkError, type VideoMode } from "../../../transports/links";
import { FRAME_RATE_HZ } from "../models";
import { agcPolicies, gpioModes, outputFormats, telemetryLocations } from "../protocol/codes";
import { type Operation, operations } from "../protocol/command";
import { NO_DATA } from "../protocol/command-transport";
import { agc, oem, rad, sys } from "../protocol/commands";
import {
  ANY_COMMAND_BYTES,
  ANY_COMMAND_HEADER_BYTES,
  ANY_COMMAND_UNIT,
  anyCommandSelectors,
  commandIdAt,
  controlLength,
  RUN_BYTES,
} from "../protocol/extension-units";
import { heightWithTelemetry, Y16 } from "../video/usb-frame";
import { colourise } from "./colourise";
import type { SimulatedCore } from "./simulated-core";

const NO_CHROMA = 0x80;

/** PureThermal's formats for viewing. Its UYVY is simulated without colour. */
function encodePicture(fourcc: string, rgb: Uint8Array, greys: Uint16Array): Uint8Array {
  if (fourcc === "GREY") return Uint8Array.from(greys);
  if (fourcc === "UYVY") return bytesOf(greys.map((grey) => (grey << 8) | NO_CHROMA));
  if (fourcc === "BGR3") return rgb.map((_, at) => rgb[at + 2 - 2 * (at % 3)]!);
  return bytesOf(
    greys.map((_, at) => ((rgb[3 * at]! >> 3) << 11) | ((rgb[3 * at + 1]! >> 2) << 5) | (rgb[3 * at + 2]! >> 3)),
  );
}

const VSYNC_DELAY_LINES = 2;

/** A PureThermal board with a simulated Lepton in its socket. */
export class PureThermalPort implements VideoPort {
  readonly frameRateHz = FRAME_RATE_HZ;
  readonly #core: SimulatedCore;
  #mode?: VideoMode;
  #tlinearToRestore?: number;
  #loaded: Uint8Array = new Uint8Array(ANY_COMMAND_BYTES);

  constructor(core: SimulatedCore) {
    this.#core = core;
    this.boot();
  }

  boot(): void {
    this.#mode = undefined;
    this.#tlinearToRestore = undefined;
    this.#core.state.settings.update(oem.gpioMode, { value: gpioModes.vsync });
    this.#core.state.settings.update(oem.vsyncDelay, { value: VSYNC_DELAY_LINES });
  }

  modes(): VideoMode[] {
    const { size } = this.#core.variant.model;
    const plain = (fourcc: string): VideoMode => ({ fourcc, ...size });
    const withTelemetry = { ...plain(Y16), height: heightWithTelemetry(size) };
    return [plain("UYVY"), plain(Y16), withTelemetry, plain("GREY"), plain("RGBP"), plain("BGR3")];
  }

  start(asked: VideoMode): VideoMode {
    const { settings, variant } = this.#core.state;
    const ofFormat = this.modes().filter(({ fourcc }) => fourcc === asked.fourcc);
    const mode = ofFormat.find(({ height }) => height === asked.height) ?? ofFormat[0] ?? this.modes()[0]!;
    const raw = mode.fourcc === Y16;
    this.stop();
    settings.update(agc.enable, { value: Number(!raw) });
    settings.update(oem.outputFormat, { value: raw ? outputFormats.raw14 : outputFormats.rgb888 });
    settings.update(sys.telemetryEnable, { value: Number(mode.height !== variant.model.size.height) });
    settings.update(sys.telemetryLocation, { value: telemetryLocations.footer });
    if (!raw) {
      this.#tlinearToRestore = settings.value(rad.tlinearEnable);
      settings.update(rad.tlinearEnable, { value: 0 });
      settings.update(agc.policy, { value: agcPolicies.heq });
    }
    this.#mode = mode;
    return mode;
  }

  stop(): void {
    this.#core.state.settings.update(rad.tlinearEnable, { value: this.#tlinearToRestore });
    this.#tlinearToRestore = undefined;
    this.#mode = undefined;
  }

  capture(timeMs: number): Uint8Array | null {
    const mode = this.#mode;
    const { state } = this.#core;
    // The board reads a frame only when VSYNC tells it to.
    const frame = mode && state.settings.value(oem.gpioMode) === gpioModes.vsync && this.#core.frame(timeMs);
    if (!mode || !frame) return null;
    if (mode.fourcc !== Y16) return encodePicture(mode.fourcc, colourise(frame.pixels, state), frame.pixels);
    const words = new Uint16Array(mode.width * mode.height);
    words.set(frame.pixels);
    if (words.length > frame.pixels.length) words.set(frame.telemetry, frame.pixels.length);
    return bytesOf(words);
  }

  getExtension(unit: number, selector: number, length: number): Uint8Array {
    if (unit !== ANY_COMMAND_UNIT) return this.#onModule(unit, selector, "get", length, NO_DATA);
    this.#checkAnyCommandUnit(selector, length);
    if (selector === anyCommandSelectors.load) return this.#loaded.slice();
    const word = (viewOf(this.#loaded).getUint16(0, true) & ~3) + selector - anyCommandSelectors.get;
    const byteLength = viewOf(this.#loaded).getUint16(2, true);
    const { result, data } = this.#core.execute(
      word,
      byteLength,
      this.#loaded.subarray(ANY_COMMAND_HEADER_BYTES).slice(0, byteLength),
    );
    const reply = new Uint8Array(length);
    viewOf(reply).setInt32(0, result, true);
    reply.set(data.subarray(0, length - ANY_COMMAND_HEADER_BYTES), ANY_COMMAND_HEADER_BYTES);
    return reply;
  }

  setExtension(unit: number, selector: number, bytes: Uint8Array): void {
    if (unit !== ANY_COMMAND_UNIT) {
      this.#onModule(unit, selector, bytes.length === RUN_BYTES ? "run" : "set", bytes.length, bytes);
      return;
    }
    if (selector !== anyCommandSelectors.load) throw stall();
    this.#checkAnyCommandUnit(selector, bytes.length);
    this.#loaded = Uint8Array.from(bytes);
  }

  #checkAnyCommandUnit(selector: number, length: number): void {
    const { variant, running } = this.#core;
    if (variant.earlyFirmware || !running || length !== controlLength(ANY_COMMAND_UNIT, selector)) throw stall();
  }

  #onModule(unit: number, selector: number, operation: Operation, length: number, bytes: Uint8Array): Uint8Array {
    const id = commandIdAt(unit, selector);
    if (id === undefined || !this.#core.running) throw stall();
    const { result, data } = this.#core.execute(id + operations.indexOf(operation), length, bytes);
    if (result !== 0) throw stall();
    return data;
  }
}

function stall(): LinkError {
  return new LinkError("refused", "The camera refused the request.");
}
