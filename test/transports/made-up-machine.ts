import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { temporaryFolder } from "../support/temporary-folder";

export const BOSON = { idVendor: "09cb", idProduct: "4007", product: "Boson" };

/** A folder that stands for "/", laid out as sysfs and /dev are. */
export function madeUpMachine() {
  const root = temporaryFolder();
  let devnum = 1;
  const write = (files: Record<string, string>, folder = "") => {
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(root, folder, path)), { recursive: true });
      writeFileSync(join(root, folder, path), `${text}\n`);
    }
  };
  /** `below` has paths from the interface's number on, as in "0/video4linux/video0/index". */
  const plug = (port: string, attributes: Record<string, string>, below: Record<string, string> = {}) => {
    const hubs = port.split(".").map((_, index, parts) => parts.slice(0, index + 1).join("."));
    const folder = join("sys/devices/pci0000:00/usb1", ...hubs);
    write({ busnum: "1", devnum: String(++devnum), ...attributes }, folder);
    write(Object.fromEntries(Object.entries(below).map(([path, text]) => [`${port}:1.${path}`, text])), folder);
    mkdirSync(join(root, "sys/bus/usb/devices"), { recursive: true });
    symlinkSync(join(root, folder), join(root, "sys/bus/usb/devices", port));
  };
  return { root, write, plug };
}

export function bosonNodes(video: number, metadata: number, tty: number) {
  return {
    "0/bInterfaceClass": "0e",
    [`0/video4linux/video${video}/index`]: "0",
    [`0/video4linux/video${metadata}/index`]: "1",
    "2/bInterfaceClass": "02",
    [`2/tty/ttyACM${tty}/dev`]: `166:${tty}`,
  };
}

export function pretendPlatform(value: NodeJS.Platform) {
  const real = process.platform;
  Object.defineProperty(process, "platform", { value });
  onTestFinished(() => void Object.defineProperty(process, "platform", { value: real }));
}
