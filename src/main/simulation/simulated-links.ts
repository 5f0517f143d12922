import type { LinkFault } from "../../core/link-fault";
import {
  type ByteStreamLink,
  type I2cLink,
  LinkError,
  type Links,
  type SerialLink,
  type SpiLink,
  type SpiOptions,
  type UsbLink,
  type VideoControlsLink,
  type VideoLink,
} from "../transports/links";
import { Cable } from "./cable";
import type { SimulatedDevice } from "./simulated-device";
import { simulatedSerialLink } from "./simulated-serial-link";
import { simulatedSpiLink } from "./simulated-spi-link";
import { simulatedVideoLink } from "./simulated-video-link";

/** Links whose far end is a simulated device, with the faults of real ones on request. */
export class SimulatedLinks implements Links {
  readonly #device: SimulatedDevice;
  readonly #cable = new Cable();

  constructor(device: SimulatedDevice) {
    this.#device = device;
  }

  inject(fault: LinkFault): void {
    if (fault === "clear" && this.#cable.has("unplug")) this.#device.powerCycle();
    this.#cable.inject(fault);
  }

  async openSerial(path: string, baudRate: number): Promise<SerialLink> {
    return simulatedSerialLink(this.#port(this.#device.serial, path), this.#cable.plugIn(path), baudRate);
  }

  async openVideo(path: string): Promise<VideoLink> {
    return simulatedVideoLink(this.#port(this.#device.video, path), this.#cable.plugIn(path));
  }

  async openSpi(path: string, options: SpiOptions): Promise<SpiLink> {
    return simulatedSpiLink(this.#port(this.#device.spi, path), this.#cable.plugIn(path), options);
  }

  async openVideoControls(path: string): Promise<VideoControlsLink> {
    const port = this.#port(this.#device.videoControls, path);
    const plug = this.#cable.plugIn(path);
    return {
      getControl: (id, length) => plug.request(() => port.getControl(id, length)),
      setControl: (id, values) => plug.request(() => port.setControl(id, values)),
      setBusFormat: (format) => plug.request(() => port.setBusFormat(format)),
      getBusFormat: () => plug.request(() => port.getBusFormat()),
      getCrop: (which) => plug.request(() => port.getCrop(which)),
      setCrop: (crop) => plug.request(() => port.setCrop(crop)),
      close: async () => plug.close(),
    };
  }

  async openI2c(path: string, address: number): Promise<I2cLink> {
    const port = this.#port(this.#device.i2c, path);
    if (port.claimed) throw new LinkError("busy", `A kernel driver owns the camera's address on ${path}.`);
    const plug = this.#cable.plugIn(path);
    return {
      transfer: (write, readLength) =>
        plug.request(() => {
          if (address !== port.address) throw new LinkError("refused", `Nothing answers at that address on ${path}.`);
          return port.transfer(write, readLength);
        }),
      close: async () => plug.close(),
    };
  }

  async openUsb(path: string): Promise<UsbLink> {
    const port = this.#port(this.#device.usb, path);
    const plug = this.#cable.plugIn(path);
    return {
      controlIn: (setup, length) => plug.request(() => port.controlIn(setup, length)),
      controlOut: (setup, bytes) => plug.request(() => port.controlOut(setup, bytes)),
      close: async () => plug.close(),
    };
  }

  /** What a frame grabber would pipe: the video port's frames, in the mode it lists first. */
  async openByteStream(path: string): Promise<ByteStreamLink> {
    const video = await this.openVideo(path);
    const stream = await video.start((await video.modes())[0]!);
    return { next: async (signal) => (await stream.next(signal))?.bytes ?? null, close: () => video.close() };
  }

  #port<Port>(port: Port | undefined, path: string): Port {
    if (!port) throw new LinkError("missing", `This simulated camera has no ${path}.`);
    return port;
  }
}
