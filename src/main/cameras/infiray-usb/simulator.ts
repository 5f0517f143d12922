import { nowMs } from "../../../core/frame";
import type { Value } from "../../../core/settings/value";
import { ZERO_CELSIUS_K } from "../../../core/units";
import { bytesOf } from "../../../core/words";
import { seededRandom } from "../../simulation/random";
import type { SimulatedDevice, SimulationOptions, UsbPort, VideoPort } from "../../simulation/simulated-device";
import { LinkError, type UsbSetup, type VideoMode } from "../../transports/links";
import { FRAME_RATE_HZ, HEIGHT, PIXELS } from "../infiray/detector";
import { parametersOf } from "../infiray/environment";
import { type Response, SimulatedCore } from "../infiray/simulated-core";
import { paintPicture, stretch } from "../infiray/simulated-picture";
import { sameMode } from "../infiray/start-video";
import { Options } from "../options";
import { type CommandName, commands, identify } from "./commands";
import { WARM_UP_S } from "./driver";
import { HEADER_BYTES, mailboxes, READ, type Request, resultOf, WRITE } from "./protocol";
import {
  COUNT_STEP,
  COUNTS_PER_KELVIN,
  frameSizes,
  HIGH_GAIN_CEILING_K,
  ROW_BYTES,
  sizeNames,
  videoModes,
} from "./video";

const defaults = {
  distance: 0.25,
  reflectedTemperature: 26.85,
  airTemperature: 26.85,
  emissivity: 1,
  transmission: 1,
  gain: "high",
  autoShutter: "auto",
  minPeriod: 5,
  maxPeriod: 120,
  nuc: "offset",
  shutterAllowed: false,
  shutterClosed: false,
  palette: "white-hot",
  firmware: "Simulated 1.0",
  partNumber: "P2-PRO-SIMULATED",
  serialNumber: "SIMP2000001",
} satisfies Record<CommandName, Value>;

const status = { done: 0x00, busy: 0x01, error: 0x06 } as const;
const NUC_DRIFT_K = 1.5;

function response(lowGain: boolean): Response {
  return {
    key: String(lowGain),
    lowGain,
    limitsK: { min: ZERO_CELSIUS_K - 40, max: lowGain ? ZERO_CELSIUS_K + 600 : HIGH_GAIN_CEILING_K },
    countOf: (kelvin) => (kelvin * COUNTS_PER_KELVIN) / COUNT_STEP,
  };
}

export function simulate(model: string, options: SimulationOptions): SimulatedDevice {
  const variant = new Options(`sim:${model}`, options.variant).allow("size", "show", "warmup");
  const noisyStart = variant.oneOf("warmup", ["yes", "no"]) === "yes";
  const show = variant.oneOf("show", ["temperatures", "picture"]);
  const camera = new SimulatedCamera(options);
  return {
    address: {
      video: "/dev/video0",
      usb: "/dev/bus/usb/001/002",
      ...(!noisyStart && { warmup: "0" }),
      ...(show && { show }),
    },
    video: videoPort(camera, frameSizes[variant.oneOf("size", sizeNames) ?? "256x384"], noisyStart),
    usb: camera,
    powerCycle: () => camera.powerCycle(),
  };
}

function videoPort(camera: SimulatedCamera, fullHeight: number, noisyStart: boolean): VideoPort {
  const modes = videoModes.filter(({ height }) => height === fullHeight || height === HEIGHT);
  const random = seededRandom(fullHeight);
  let mode = modes[0]!;
  let noisyUntilMs = 0;
  return {
    frameRateHz: FRAME_RATE_HZ,
    modes: () => modes,
    start(asked): VideoMode {
      mode = modes.find((each) => sameMode(each, asked)) ?? modes[0]!;
      if (noisyStart) noisyUntilMs = nowMs() + WARM_UP_S * 1000;
      return mode;
    },
    stop(): void {},
    capture(timeMs): Uint8Array | null {
      const bytes = new Uint8Array(mode.height * ROW_BYTES);
      return timeMs < noisyUntilMs ? bytes.map(() => random() * 256) : camera.capture(timeMs, bytes);
    },
  };
}

class SimulatedCamera implements UsbPort {
  readonly #core: SimulatedCore;
  #values = { ...defaults };
  #header?: Uint8Array;
  #result?: { index: number; bytes: Uint8Array };
  /** What the next polls give. The last one stays. */
  #statuses: number[] = [status.done];

  constructor(options: SimulationOptions) {
    this.#core = new SimulatedCore(options);
  }

  powerCycle(): void {
    this.#values = { ...defaults };
    this.#core.parameters = parametersOf(defaults)!;
    this.#core.powerCycle();
  }

  /** Null while the shutter clicks, which pauses the video. */
  capture(timeMs: number, bytes: Uint8Array): Uint8Array | null {
    const { autoShutter, minPeriod, maxPeriod, gain, palette } = this.#values;
    const { elapsedMs, driftK } = this.#core.sinceNuc(timeMs);
    const due = elapsedMs >= maxPeriod * 1000 || (elapsedMs >= minPeriod * 1000 && driftK >= NUC_DRIFT_K);
    if (autoShutter === "auto" && due) this.#core.startNuc(timeMs);
    if (this.#core.nucRunning(timeMs)) return null;
    const words = this.#core.measure(timeMs, response(gain === "low"));
    for (let index = 0; index < PIXELS; index++) words[index]! *= COUNT_STEP;
    paintPicture(stretch(words), palette, "YUYV", bytes, ROW_BYTES);
    if (bytes.length > HEIGHT * ROW_BYTES) bytes.set(bytesOf(words), bytes.length - PIXELS * 2);
    return bytes;
  }

  controlOut(setup: UsbSetup, bytes: Uint8Array): void {
    const header = this.#header;
    this.#header = undefined;
    const isHeader = bytes.length === HEADER_BYTES;
    if (!isVendor(setup, WRITE)) throw stall();
    if (setup.index === mailboxes.header && isHeader) this.#execute({ header: bytes, data: new Uint8Array() });
    else if (setup.index === mailboxes.headerBeforeData && isHeader) this.#header = bytes.slice();
    else if (setup.index === mailboxes.data && header) this.#execute({ header, data: bytes });
    else throw stall();
  }

  controlIn(setup: UsbSetup, length: number): Uint8Array {
    if (!isVendor(setup, READ)) throw stall();
    const busy = this.#statuses.length > 1;
    if (setup.index === mailboxes.status) return Uint8Array.of(busy ? this.#statuses.shift()! : this.#statuses[0]!);
    if (busy || setup.index !== this.#result?.index) throw stall();
    return this.#result.bytes.slice(0, length);
  }

  #execute(request: Request): void {
    const known = identify(request);
    const barred = known?.name === "shutterClosed" && !this.#values.shutterAllowed;
    this.#result = undefined;
    this.#statuses = [status.busy, known && !barred ? status.done : status.error];
    if (!known || barred) return;
    if (known.written === undefined) {
      const { setup, length } = resultOf(request);
      this.#result = { index: setup.index, bytes: this.#resultOf(known.name, length) };
      return;
    }
    Object.assign(this.#values, { [known.name]: known.written });
    if (known.name === "nuc") {
      this.#core.startNuc(nowMs());
      this.#values.shutterClosed = false;
    }
    this.#core.parameters = parametersOf(this.#values)!;
    this.#core.shutterClosed = this.#values.shutterClosed;
  }

  #resultOf(name: CommandName, length: number): Uint8Array {
    const { shutterAllowed, shutterClosed, [name]: value } = this.#values;
    if (name === "shutterAllowed") return Uint8Array.of(Number(shutterAllowed), Number(!shutterClosed));
    const raw = commands[name].value?.encode(value);
    if (raw === undefined) return new TextEncoder().encode(String(value).padEnd(length, "\0"));
    return Uint8Array.of(raw >> 8, raw).slice(-length);
  }
}

function isVendor(setup: UsbSetup, kind: Omit<UsbSetup, "index">): boolean {
  return setup.requestType === kind.requestType && setup.request === kind.request && setup.value === kind.value;
}

function stall(): LinkError {
  return new LinkError("refused", "The camera stalled the request.");
}
