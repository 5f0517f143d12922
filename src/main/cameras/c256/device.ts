import { InputError } from "../../../core/errors";
import type { Parameters } from "../../../core/radiometry/parameters";
import type { Value } from "../../../core/settings/value";
import { awaitBoot, Refusal, twiceIfAstray, unlessRefused } from "../infiray/control-link";
import { type Environment, parametersOf } from "../infiray/environment";
import { GAIN_SETTLE_MS, PARAMETER_SETTLE_MS, type Settling } from "../infiray/settling";
import { type Client, SLOW_REPLY_LIMIT_MS } from "./protocol/client";
import {
  type CommandName,
  type CommandSet,
  decodeReading,
  identify,
  readRequest,
  writeRequest,
} from "./protocol/commands";
import type { Request } from "./protocol/packets";
import { baudRates, type VideoSource } from "./protocol/values";
import type { GainRange } from "./scales";

/** What frames depend on. Most of it cannot be read back, so a member is absent until it has been written. */
export interface ModuleState {
  output?: string;
  source?: VideoSource;
  gain?: GainRange;
  freeze?: boolean;
  unit?: string;
  parameters?: Parameters;
}

const PROBE_LIMIT_MS = 500;
const settleMs: Partial<Record<CommandName, number>> = {
  output: PARAMETER_SETTLE_MS,
  source: PARAMETER_SETTLE_MS,
  freeze: PARAMETER_SETTLE_MS,
  applyEnvironment: PARAMETER_SETTLE_MS,
  gain: GAIN_SETTLE_MS,
  factoryReset: GAIN_SETTLE_MS,
};
const remembered: CommandName[] = ["output", "source", "gain", "freeze", "unit"];
const slow: CommandName[] = ["nuc", "nucF", "save", "factoryReset", "gain"];

export function environmentNames(set: CommandSet): (keyof Environment)[] {
  return [
    "emissivity",
    "reflectedTemperature",
    "airTemperature",
    "distance",
    set === "f" ? "humidity" : "transmission",
  ];
}

/** The module's controls. Every request passes through here, raw ones too, so that `state` keeps up with it. */
export class Device {
  readonly client: Client;
  readonly #settling: Settling;
  #baudRate: number;
  state: ModuleState = {};

  constructor(client: Client, baudRate: number, settling: Settling) {
    this.client = client;
    this.#baudRate = baudRate;
    this.#settling = settling;
  }

  /** Waits for the module to boot, and resolves to its serial number. It may have been left at another baud rate. */
  async greet(signal = new AbortController().signal): Promise<string | undefined> {
    const expected = this.#baudRate;
    const rates = baudRates.map(Number).flatMap((rate) => (rate === expected ? [] : [expected, rate]));
    const serialNumber = await awaitBoot(
      (attempt) => {
        this.#baudRate = rates[attempt % rates.length]!;
        return this.client.probe(this.#baudRate, PROBE_LIMIT_MS);
      },
      signal,
      "The module does not answer on its UART. Check its power, that RX and TX cross, and that the levels are 1.8 V.",
    );
    await this.#readParameters();
    return serialNumber;
  }

  readData(name: CommandName): Promise<Uint8Array> {
    return twiceIfAstray(() => this.client.send(readRequest(name)));
  }

  async read(name: CommandName): Promise<Value> {
    return decodeReading(name, await this.readData(name));
  }

  /** For what may safely arrive twice. */
  async write(name: CommandName, value?: Value): Promise<void> {
    await twiceIfAstray(() => this.send(writeRequest(name, value)));
  }

  /** Whether the module's unit also governs the temperatures in its commands is not published. */
  checkCelsius(): void {
    if ((this.state.unit ?? "c") !== "c") throw new InputError("Set measure.unit to c first: this value is in °C.");
  }

  async send(request: Request): Promise<Uint8Array> {
    const known = identify(request, this.client.set);
    if (!known) return this.#settling.during(GAIN_SETTLE_MS, () => this.#sendUnknown(request));
    if (known.isRead) return this.client.send(request);
    const change = (): Promise<Uint8Array> => this.#change(request, known.name, known.written);
    const holdMs = settleMs[known.name];
    return holdMs ? this.#settling.during(holdMs, change) : change();
  }

  async #change(request: Request, name: CommandName, written: Value | undefined): Promise<Uint8Array> {
    const before = this.state;
    // Unknown until acknowledged, since a request may arrive although its answer does not.
    if (remembered.includes(name)) this.state = { ...before, [name]: undefined };
    if (name === "applyEnvironment") this.state = { ...before, parameters: undefined };
    if (name === "factoryReset") this.state = {};
    if (name === "nuc" || name === "nucF") this.#settling.startFfc();
    const reply = await this.client
      .send(request, slow.includes(name) ? SLOW_REPLY_LIMIT_MS : undefined)
      .catch((error) => {
        if (error instanceof Refusal) this.state = before;
        throw error;
      });
    if (remembered.includes(name)) this.state = { ...this.state, [name]: written };
    if (name === "baudRate") this.#baudRate = Number(written);
    if (name === "baudRate" || name === "factoryReset") await this.greet();
    if (name === "applyEnvironment") await this.#readParameters();
    return reply;
  }

  async #sendUnknown(request: Request): Promise<Uint8Array> {
    const reply = await this.client.send(request, SLOW_REPLY_LIMIT_MS);
    await this.#readParameters();
    return reply;
  }

  async #readParameters(): Promise<void> {
    const readAll = async (): Promise<Parameters | undefined> => {
      const values = {} as Environment;
      for (const name of environmentNames(this.client.set)) values[name] = (await this.read(name)) as number;
      return parametersOf(values);
    };
    const parameters = await unlessRefused(readAll());
    this.state = { ...this.state, parameters };
  }
}
