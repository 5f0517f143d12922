import { nowMs, type Telemetry, type TelemetryField } from "../../../core/frame";
import { ZERO_CELSIUS_K } from "../../../core/units";
import { Refusal } from "../infiray/control-link";
import type { Device } from "./device";

/** The video carries no telemetry. These come from the UART. */
export const telemetryFields: TelemetryField[] = [
  { id: "sensorK", label: "Detector temperature", group: "Temperatures", unit: "K", decimals: 2 },
  { id: "coreK", label: "Core temperature", group: "Temperatures", unit: "K", decimals: 2 },
  { id: "gainMode", label: "Gain, as last set", group: "State" },
  { id: "frozen", label: "Frozen, as last set", group: "State" },
];

const POLL_MS = 5000;

/** Keeps the module's own temperatures fresh while frames are being taken, without ever making a frame wait. */
export class TelemetryPoller {
  readonly #device: Device;
  readonly #thermometers = new Map([
    ["sensorK", "detectorTemperature"],
    ["coreK", "coreTemperature"],
  ] as const);
  readonly #readings: Telemetry = {};
  #dueMs = 0;

  constructor(device: Device) {
    this.#device = device;
  }

  current(): Telemetry {
    if (nowMs() >= this.#dueMs) void this.poll();
    const { gain, freeze } = this.#device.state;
    return { ...this.#readings, ...(gain && { gainMode: gain }), ...(freeze !== undefined && { frozen: freeze }) };
  }

  async poll(): Promise<void> {
    this.#dueMs = Number.POSITIVE_INFINITY;
    for (const [key, command] of this.#thermometers) {
      try {
        this.#readings[key] = Number((((await this.#device.read(command)) as number) + ZERO_CELSIUS_K).toFixed(2));
      } catch (error) {
        // The failure is in the traffic log. A stale reading would pass for a fresh one.
        delete this.#readings[key];
        if (error instanceof Refusal) this.#thermometers.delete(key);
      }
    }
    this.#dueMs = nowMs() + POLL_MS;
  }
}
