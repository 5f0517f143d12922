import type { SerialPort } from "serialport";

export type SerialPortInfo = Awaited<ReturnType<typeof SerialPort.list>>[number];

/** What Windows or macOS lists. Linux has sysfs, where serialport would need udevadm. */
export async function serialPorts(): Promise<SerialPortInfo[]> {
  try {
    return await (await import("serialport")).SerialPort.list();
  } catch {
    return [];
  }
}
