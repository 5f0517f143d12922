import type { SimulatedDevice, SimulationOptions } from "../../../simulation/simulated-device";
import { buildOf } from "./build";
import { CommandPort } from "./command-port";
import { Machine } from "./machine";
import { measurementHandlers } from "./measurement-handlers";
import { operationHandlers } from "./operation-handlers";
import { statusHandlers } from "./status-handlers";
import { UsbVideoPort } from "./usb-video-port";

/** A Boson on USB: its serial port and its video. */
export class SimulatedBoson implements SimulatedDevice {
  readonly address: Record<string, string>;
  readonly serial: CommandPort;
  readonly video: UsbVideoPort;
  readonly #machine: Machine;

  constructor(model: string, options: SimulationOptions) {
    const machine = new Machine(buildOf(model, options.variant), options);
    const { format, setup } = options.variant;
    this.address = {
      serial: "sim-serial",
      video: "sim-video",
      ...(format !== undefined && { format }),
      ...(setup !== undefined && { setup }),
    };
    this.serial = new CommandPort(machine, {
      ...statusHandlers(machine),
      ...operationHandlers(machine),
      ...measurementHandlers(machine),
      ...machine.files.handlers(),
      ...machine.symbols.handlers(),
    });
    this.video = new UsbVideoPort(machine);
    this.#machine = machine;
  }

  powerCycle(): void {
    this.#machine.boot(this.#machine.build.bootMs);
  }
}
