import type { Parameters } from "../../../core/radiometry/parameters";
import type { Value } from "../../../core/settings/value";
import { twiceIfAstray, unlessRefused } from "../infiray/control-link";
import { parametersOf } from "../infiray/environment";
import { GAIN_SETTLE_MS, PARAMETER_SETTLE_MS, type Settling } from "../infiray/settling";
import type { Client } from "./client";
import { type CommandName, commands, identify } from "./commands";
import type { Request } from "./protocol";

/** What frames depend on. A member is absent where the camera did not tell. */
export interface CameraState {
  parameters?: Parameters;
  lowGain?: boolean;
  shutterClosed?: boolean;
}

const environment = ["emissivity", "reflectedTemperature", "airTemperature", "distance", "transmission"] as const;

/** The camera's controls. Every request passes through here, raw ones too, so that `state` keeps up with it. */
export class Device {
  readonly #client: Client;
  readonly #settling: Settling;
  state: CameraState = {};

  constructor(client: Client, settling: Settling) {
    this.#client = client;
    this.#settling = settling;
  }

  async read(name: CommandName): Promise<Value> {
    const { request, decode } = commands[name].read!;
    return decode(await twiceIfAstray(() => this.#client.send(request)));
  }

  async write(name: CommandName, value: Value): Promise<void> {
    const { write, value: wire } = commands[name];
    await twiceIfAstray(() => this.send(write!.request(wire!.encode(value))));
  }

  send(request: Request): Promise<Uint8Array> {
    const known = identify(request);
    if (known && known.written === undefined) return this.#client.send(request);
    const name = known?.name;
    if (name === "nuc") return this.#runNuc(request);
    const changesFrames = !name || name === "gain" || name === "shutterClosed";
    if (!changesFrames && !environment.some((each) => each === name)) return this.#client.send(request);
    return this.#settling.during(changesFrames ? GAIN_SETTLE_MS : PARAMETER_SETTLE_MS, async () => {
      try {
        return await this.#client.send(request);
      } finally {
        // Also after a failure, since the request may have arrived although its answer did not.
        await this.refresh();
      }
    });
  }

  async refresh(): Promise<void> {
    this.state = {};
    const parameters = await unlessRefused(this.#readParameters());
    const gain = await unlessRefused(this.read("gain"));
    const shutterClosed = await this.#readShutter();
    this.state = { parameters, lowGain: gain === undefined ? undefined : gain === "low", shutterClosed };
  }

  async #runNuc(request: Request): Promise<Uint8Array> {
    this.#settling.startFfc();
    const result = await this.#client.send(request);
    // The correction moves the shutter, and may leave it open.
    if (this.state.shutterClosed) this.state = { ...this.state, shutterClosed: await this.#readShutter() };
    return result;
  }

  async #readShutter(): Promise<boolean | undefined> {
    return (await unlessRefused(this.read("shutterClosed"))) as boolean | undefined;
  }

  async #readParameters(): Promise<Parameters | undefined> {
    const values = {} as Record<(typeof environment)[number], number>;
    for (const name of environment) values[name] = (await this.read(name)) as number;
    return parametersOf(values);
  }
}
