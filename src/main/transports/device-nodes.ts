import { join } from "node:path";
import type { DeviceNodeKind } from "../../core/camera-setup";
import { serialPorts } from "./serial-ports";
import { attributeOf, entriesOf } from "./sysfs";

/** The UART type of a port that the kernel reserves but found no hardware for. */
const PORT_UNKNOWN = "0";

/** The nodes that a camera could be behind, by name alone: none is opened. */
export async function deviceNodes(root = "/"): Promise<Record<DeviceNodeKind, string[]>> {
  if (process.platform !== "linux") {
    return { serial: (await serialPorts()).map(({ path }) => path), video: [], subdevice: [], i2c: [], spi: [] };
  }
  const names = await entriesOf(join(root, "dev"));
  const matching = (pattern: RegExp): string[] =>
    names.filter((name) => pattern.test(name)).map((name) => `/dev/${name}`);
  const serial: string[] = [];
  // Every SoC has its own name for a UART: ttyAMA0, ttymxc1, ttyTHS0. Consoles and legacy pseudo-terminals have no device.
  for (const name of names.filter((entry) => /^tty[A-Za-z]+\d+$/.test(entry))) {
    const folder = join(root, "sys/class/tty", name);
    const hasDevice = (await entriesOf(folder)).includes("device");
    if (hasDevice && (await attributeOf(join(folder, "type"))) !== PORT_UNKNOWN) serial.push(`/dev/${name}`);
  }
  return {
    serial,
    video: matching(/^video\d+$/),
    subdevice: matching(/^v4l-subdev\d+$/),
    i2c: matching(/^i2c-\d+$/),
    spi: matching(/^spidev\d+\.\d+$/),
  };
}
