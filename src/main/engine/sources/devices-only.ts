import { realpath } from "node:fs/promises";
import { LinkError, type Links } from "../../transports/links";

const SERIAL = /^(\/dev\/(tty[A-Za-z][\w.-]*|(cu|tty)\.[\w.-]+)|COM\d+)$/;
const VIDEO = /^\/dev\/(video|v4l-subdev)\d+$/;
const I2C = /^\/dev\/i2c-\d+$/;
const SPI = /^\/dev\/spidev\d+\.\d+$/;
const USB = /^\/dev\/bus\/usb\/\d+\/\d+$/;

/** Links that open device nodes of the right kind and nothing else, so that an address cannot be used to reach a file. */
export function devicesOnly(links: Links): Links {
  return {
    openSerial: async (path, baudRate) => links.openSerial(await node(path, SERIAL), baudRate),
    openVideo: async (path) => links.openVideo(await node(path, VIDEO)),
    openVideoControls: async (path) => links.openVideoControls(await node(path, VIDEO)),
    openI2c: async (path, address) => links.openI2c(await node(path, I2C), address),
    openSpi: async (path, options) => links.openSpi(await node(path, SPI), options),
    openUsb: async (path) => links.openUsb(await node(path, USB)),
    openByteStream: (path) => Promise.reject(refusal(path)),
  };
}

async function node(path: string, kind: RegExp): Promise<string> {
  // Names under /dev/serial/by-id and the like are links to the node.
  const target = path.startsWith("/dev/") ? await realpath(path).catch(() => path) : path;
  if (!kind.test(target)) throw refusal(path);
  return target;
}

function refusal(path: string): LinkError {
  return new LinkError(
    "permission",
    `A browser may open only a camera's device nodes, and ${path} is not one. Name this source after "graybody serve" instead.`,
  );
}
