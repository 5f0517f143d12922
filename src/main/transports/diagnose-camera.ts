import { join } from "node:path";
import type { Finding } from "../../core/finding";
import { diagnoseNode, INSTALL_RULES } from "./diagnose-node";
import type { UsbDevice } from "./links";
import { attributeOf, entriesOf } from "./sysfs";

/** USB interface classes, and what Linux needs for them. */
const DRIVERS = [
  { interfaceClass: "0e", module: "uvcvideo", node: "videoPath", gives: "video" },
  { interfaceClass: "02", module: "cdc_acm", node: "serialPath", gives: "serial" },
] as const;

/** The vendors whose cameras take their commands on the usbfs node: InfiRay's bridge, and Thermal Master. */
const VENDOR_REQUEST_MAKERS = [0x0bda, 0x3474];

export async function diagnoseCamera(label: string, device: UsbDevice, root: string): Promise<Finding[]> {
  const findings: Omit<Finding, "subject">[] = [];
  const classes = await interfaceClasses(device.port, root);
  for (const { interfaceClass, module, node, gives } of DRIVERS) {
    if (device[node] || !classes.includes(interfaceClass)) continue;
    findings.push({
      level: "problem",
      message: `It has no ${gives} node, because the ${module} driver has not taken it.`,
      fix: `Run "sudo modprobe ${module}", close any program that uses libusb on it, and plug it in again.`,
    });
  }
  const usbPath = VENDOR_REQUEST_MAKERS.includes(device.vendorId) ? device.usbPath : undefined;
  const paths = [device.videoPath, device.serialPath, usbPath].filter((path) => path !== undefined);
  for (const path of paths) {
    const fault = await diagnoseNode(path, root);
    if (fault) findings.push({ level: "problem", ...fault });
  }
  if (device.serialPath && (await modemManagerMayProbe(device.serialPath, root))) {
    const message = `ModemManager is running, and may hold ${device.serialPath} and send it modem commands.`;
    findings.push({ level: "warning", message, fix: INSTALL_RULES });
  }
  if (paths.length === 0 && findings.length === 0) {
    findings.push({
      level: "problem",
      message: "The kernel made no node for it.",
      fix: 'Look for the reason with "sudo dmesg".',
    });
  }
  if (findings.length === 0) findings.push({ level: "ok", message: `Usable through ${paths.join(" and ")}.` });
  return findings.map((finding) => ({ ...finding, subject: label }));
}

async function interfaceClasses(port: string, root: string): Promise<(string | undefined)[]> {
  const folder = join(root, "sys/bus/usb/devices", port);
  const interfaces = (await entriesOf(folder)).filter((name) => name.startsWith(`${port}:`));
  return Promise.all(interfaces.map((name) => attributeOf(join(folder, name, "bInterfaceClass"))));
}

async function modemManagerMayProbe(serialPath: string, root: string): Promise<boolean> {
  const number = await attributeOf(join(root, "sys/class/tty", serialPath.replace("/dev/", ""), "dev"));
  const properties = await attributeOf(join(root, "run/udev/data", `c${number}`));
  if (/^E:ID_MM_(DEVICE|PORT)_IGNORE=1$/m.test(properties ?? "")) return false;
  for (const id of await entriesOf(join(root, "proc"))) {
    if (/^\d+$/.test(id) && (await attributeOf(join(root, "proc", id, "comm"))) === "ModemManager") return true;
  }
  return false;
}
