import type { CameraFamily } from "../../../src/main/cameras/family";
import { circuitBoard } from "../../../src/main/simulation/scenes/circuit-board";
import type { SimulatedDevice } from "../../../src/main/simulation/simulated-device";
import { compositeGadget, type Identity, type UsbFunction } from "./composite-gadget";
import { serialFunction } from "./serial-function";
import { plugIntoVhci } from "./usbip-port";
import type { Transfer } from "./video-descriptors";
import { type Extensions, videoFunction } from "./video-function";

export async function simulated(family: CameraFamily, model: string, variant: Record<string, string> = {}, seed = 1) {
  return (await family.load()).simulate(model, { scene: circuitBoard, seed, variant });
}

/** How a kind of camera presents itself on USB. */
export interface UsbModel extends Identity {
  transfer: Transfer;
  extensions?: Extensions;
}

/** A simulated camera on the guest's USB bus, and a record of what crossed its cable. */
export class PluggedCamera {
  frames: Uint8Array[] = [];
  serialBytes = 0;
  readonly unplug: () => void;

  constructor(device: SimulatedDevice, model: UsbModel, socketNumber: number) {
    const { video, serial, usb } = device;
    const functions: UsbFunction[] = [
      videoFunction(video!, model.transfer, (bytes) => this.frames.push(bytes), model.extensions),
    ];
    if (serial) functions.push(serialFunction(serial, (bytes) => (this.serialBytes += bytes.length)));
    const gadget = compositeGadget(model, functions, (setup, length, data) => {
      if (setup.requestType & 0x80) return usb!.controlIn(setup, length);
      usb!.controlOut(setup, data);
      return undefined;
    });
    this.unplug = plugIntoVhci(gadget, socketNumber);
  }
}
