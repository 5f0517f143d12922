import { nowMs } from "../../../../core/frame";
import { neutralParameters } from "../../../../core/radiometry/parameters";
import { fromKelvin, type TemperatureUnit, ZERO_CELSIUS_K } from "../../../../core/units";
import { joinBytes } from "../../../../core/words";
import type { SerialPort, SerialReply, SimulationOptions } from "../../../simulation/simulated-device";
import { HEIGHT, PIXELS, WIDTH } from "../../infiray/detector";
import { parametersOf } from "../../infiray/environment";
import { SimulatedCore } from "../../infiray/simulated-core";
import { extremesOf } from "../../infiray/simulated-picture";
import {
  type Command,
  type CommandName,
  type CommandSet,
  commands,
  commandsOf,
  identify,
  type KnownRequest,
  readingLength,
} from "../protocol/commands";
import {
  DONE,
  encodeError,
  encodeReply,
  errorCodes,
  FAILED,
  integerBytes,
  PacketReader,
  REQUEST_START,
  type Request,
  requestOf,
} from "../protocol/packets";
import { type Line, rangesK, type Scale, wordOf } from "../scales";
import { factorySettings, type ModuleSettings } from "./factory-settings";
import { mirror } from "./picture-pipeline";

/** Readings run a little past the stated range before they stop. */
const HEADROOM_K = 2;
const CORE_ABOVE_DETECTOR_K = 1.7;
const MAX_WORD = 0x3fff;
const fixedReadings = { serialNumber: "SIMC256000001", partNumber: "C256-SIMULATED", width: WIDTH, height: HEIGHT };

export interface ModuleModel {
  set: CommandSet;
  scale: Scale;
  /** What it was last saved with. */
  saved: Partial<ModuleSettings>;
}

/** The module's settings and measuring, behind its UART. */
export class SimulatedModule implements SerialPort {
  readonly #model: ModuleModel;
  readonly #core: SimulatedCore;
  readonly #reader = new PacketReader(REQUEST_START);
  #saved: ModuleSettings;
  #last?: { words: Uint16Array; line: Line };
  settings: ModuleSettings;

  constructor(model: ModuleModel, options: SimulationOptions) {
    this.#model = model;
    this.#core = new SimulatedCore(options);
    this.#saved = { ...factorySettings, ...model.saved };
    this.settings = { ...this.#saved };
  }

  get baudRate(): number {
    return Number(this.settings.baudRate);
  }

  powerCycle(): void {
    this.settings = { ...this.#saved };
    this.#reader.reset();
    this.#core.powerCycle();
    this.#applyEnvironment();
  }

  /** The temperature words. They stand still during a correction. */
  measure(timeMs: number): { words: Uint16Array; line: Line } {
    const { autoNuc, nucPeriod, nucDrift, freeze, gain } = this.settings;
    const core = this.#core;
    const { elapsedMs, driftK } = core.sinceNuc(timeMs);
    if (autoNuc === "auto" && (elapsedMs >= nucPeriod * 60_000 || driftK >= nucDrift)) core.startNuc(timeMs);
    if (this.#last && (freeze || core.nucRunning(timeMs))) return this.#last;
    const lowGain = gain === "low" || (gain === "auto" && core.hottestK() > rangesK.high.max);
    const { scale } = this.#model;
    const line = (lowGain && scale.lowGain) || scale.line;
    const { min, max } = rangesK[lowGain ? "low" : "high"];
    const words = core.measure(timeMs, {
      key: String(lowGain),
      lowGain,
      limitsK: { min: min - HEADROOM_K, max: max + HEADROOM_K },
      countOf: (kelvin) => Math.min(wordOf(kelvin, line), MAX_WORD),
    });
    mirror(words, this.settings.mirror);
    this.#last = { words, line };
    return this.#last;
  }

  receive(bytes: Uint8Array): SerialReply[] {
    return this.#reader.push(bytes).map(({ body, intact }) => ({
      bytes: intact ? this.#answer(requestOf(body)) : encodeError(errorCodes.checksum),
    }));
  }

  #answer(request: Request): Uint8Array {
    const { set } = this.#model;
    const known = identify(request, set);
    if (known?.isRead) return encodeReply(request, this.#read(known.name));
    if (known) this.#write(known);
    const exists = commandsOf(set).some(([, { group, code }]) => group === request.group && code === request.code);
    return exists ? encodeReply(request, Uint8Array.of(known ? DONE : FAILED)) : encodeError(errorCodes.unknownCommand);
  }

  #write({ name, written }: KnownRequest): void {
    if (name === "nuc" || name === "nucF") this.#core.startNuc(nowMs(), written as "shutter" | "scene");
    else if (name === "save") this.#saved = { ...this.settings, freeze: false };
    else if (name === "applyEnvironment") this.#applyEnvironment();
    else if (name === "factoryReset") {
      this.#saved = { ...factorySettings };
      this.powerCycle();
    } else Object.assign(this.settings, { [name]: written });
  }

  #applyEnvironment(): void {
    const unused = this.#model.set === "f" ? "transmission" : "humidity";
    this.#core.parameters = parametersOf({ ...this.settings, [unused]: undefined }) ?? neutralParameters;
  }

  #read(name: CommandName): Uint8Array {
    const { value: wire, byteLength }: Command = commands[name];
    if (name === "hottest" || name === "coldest" || name === "mean" || name === "centre") return this.#statistic(name);
    const detectorTemperature = this.#core.detectorK(nowMs()) - ZERO_CELSIUS_K;
    const coreTemperature = detectorTemperature + CORE_ABOVE_DETECTOR_K;
    const readings = { ...this.settings, ...fixedReadings, detectorTemperature, coreTemperature };
    const value = readings[name as keyof typeof readings];
    if (wire) return integerBytes(wire.encode(value), byteLength);
    return new TextEncoder().encode(String(value).padEnd(readingLength(name, this.#model.set), "\0"));
  }

  #statistic(name: "hottest" | "coldest" | "mean" | "centre"): Uint8Array {
    const { words, line } = this.measure(nowMs());
    const reading = (word: number): Uint8Array => {
      const unit = this.settings.unit.toUpperCase() as TemperatureUnit;
      return integerBytes(commands[name].value!.encode(fromKelvin(word * line.kelvinPerCount + line.offsetK, unit)), 4);
    };
    if (name === "mean") return reading(words.reduce((sum, word) => sum + word, 0) / PIXELS);
    const { min, max } = extremesOf(words);
    const at = name === "centre" ? (PIXELS + WIDTH) / 2 : words.indexOf(name === "hottest" ? max : min);
    return joinBytes([reading(words[at]!), integerBytes(at % WIDTH, 2), integerBytes(Math.floor(at / WIDTH), 2)]);
  }
}
