import { join } from "node:path";
import type { UsbDevice } from "./links";
import { type SerialPortInfo, serialPorts } from "./serial-ports";
import { attributeOf, entriesOf } from "./sysfs";

/** "1-2.3". Root hubs are "usb1", and interfaces "1-2.3:1.0". */
const DEVICE_NAME = /^\d+-[\d.]+$/;

/** Sends nothing to any device. On Windows and macOS only those with a serial port are found. */
export async function usbDevices(root = "/"): Promise<UsbDevice[]> {
  if (process.platform !== "linux") return (await serialPorts()).flatMap(serialOnlyDevice);
  const folder = join(root, "sys/bus/usb/devices");
  const ports = (await entriesOf(folder)).filter((name) => DEVICE_NAME.test(name));
  const devices = await Promise.all(ports.map((port) => readDevice(join(folder, port), port)));
  return devices.filter((device) => device !== undefined);
}

async function readDevice(folder: string, port: string): Promise<UsbDevice | undefined> {
  const [vendor, productId, product, serialNumber, bus, number] = await Promise.all(
    ["idVendor", "idProduct", "product", "serial", "busnum", "devnum"].map((name) => attributeOf(join(folder, name))),
  );
  if (!vendor || !productId || !bus || !number) return undefined;
  // Nodes hang below the interfaces of their own device, which is what pairs them.
  const interfaces = (await entriesOf(folder)).filter((name) => name.startsWith(`${port}:`));
  const first = async (find: (folder: string) => Promise<string | undefined>): Promise<string | undefined> => {
    const name = (await Promise.all(interfaces.map((entry) => find(join(folder, entry))))).find(Boolean);
    return name && `/dev/${name}`;
  };
  return {
    vendorId: Number.parseInt(vendor, 16),
    productId: Number.parseInt(productId, 16),
    product,
    serialNumber,
    port,
    usbPath: `/dev/bus/usb/${bus.padStart(3, "0")}/${number.padStart(3, "0")}`,
    videoPath: await first(videoNode),
    serialPath: await first(serialNode),
  };
}

/** The streaming node has index 0. Its number can be higher than the metadata node's, as numbers are reused. */
async function videoNode(usbInterface: string): Promise<string | undefined> {
  const folder = join(usbInterface, "video4linux");
  for (const name of await entriesOf(folder)) {
    if (name.startsWith("video") && (await attributeOf(join(folder, name, "index"))) === "0") return name;
  }
  return undefined;
}

/** cdc_acm makes tty/ttyACM0, and the drivers of UART adapters make ttyUSB0. */
async function serialNode(usbInterface: string): Promise<string | undefined> {
  const names = [...(await entriesOf(join(usbInterface, "tty"))), ...(await entriesOf(usbInterface))];
  return names.find((name) => /^tty[A-Z]+\d+$/.test(name));
}

function serialOnlyDevice({ path, vendorId, productId, serialNumber, locationId }: SerialPortInfo): UsbDevice[] {
  if (!vendorId || !productId) return [];
  const ids = { vendorId: Number.parseInt(vendorId, 16), productId: Number.parseInt(productId, 16) };
  return [{ ...ids, serialNumber, port: locationId ?? path, serialPath: path }];
}
