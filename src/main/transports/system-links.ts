import { isMainThread } from "node:worker_threads";
import { LinkError, type Links } from "./links";

/** This machine's devices. A worker thread can use them too, once the main thread has called `hostSerialPorts`. */
export const systemLinks: Links = {
  openSerial: async (path, baudRate) => {
    if (isMainThread) return (await import("./serial-link")).openSerialLink(path, baudRate);
    return (await import("./hosted-serial-link")).openHostedSerialLink(path, baudRate);
  },
  openVideo: async (path) => {
    requireLinux("Live video");
    return (await import("./video-link")).openVideoLink(path);
  },
  openVideoControls: async (path) => {
    requireLinux("Control through V4L2");
    return (await import("./video-controls-link")).openVideoControlsLink(path);
  },
  openI2c: async (path, address) => {
    requireLinux("I2C");
    return (await import("./i2c-link")).openI2cLink(path, address);
  },
  openSpi: async (path, options) => {
    requireLinux("SPI");
    return (await import("./spi-link")).openSpiLink(path, options);
  },
  openUsb: async (path) => {
    requireLinux("Control through USB vendor requests");
    return (await import("./usb-link")).openUsbLink(path);
  },
  openByteStream: async (path) => {
    requireLinux("Live video from a frame grabber");
    return (await import("./byte-stream-link")).openByteStreamLink(path);
  },
};

function requireLinux(feature: string): void {
  if (process.platform === "linux") return;
  throw new LinkError("unsupported", `${feature} needs Linux for now. Serial control, files and simulators work here.`);
}
