import { access, constants } from "node:fs/promises";
import { join } from "node:path";
import type { Finding } from "../../core/finding";
import { deviceNodes } from "./device-nodes";
import { diagnoseCamera } from "./diagnose-camera";
import { diagnoseNode } from "./diagnose-node";
import type { UsbDevice } from "./links";
import { SPIDEV_BUFFER_FIX, spidevBufferBytes } from "./spidev-buffer";

/** A Lepton's longest segment: 61 packets of 244 bytes, in colour with telemetry. */
const LEPTON_SEGMENT_BYTES = 61 * 244;

/** Why cameras are not usable on this machine, with the fixes. Opens no device. */
export async function diagnose(cameras: { label: string; device: UsbDevice }[], root = "/"): Promise<Finding[]> {
  if (process.platform !== "linux") return [otherPlatform(), ...cameras.map(serialOnly)];
  const perCamera = await Promise.all(cameras.map(({ label, device }) => diagnoseCamera(label, device, root)));
  const none = cameras.length === 0 ? [await noCamera(root)] : [];
  return [await nativeCalls(), ...none, ...perCamera.flat(), ...(await buses(root))];
}

function otherPlatform(): Finding {
  return {
    level: "warning",
    subject: "Platform",
    message: "Live video, SPI and I2C need Linux for now. Serial control, files and simulators work here.",
  };
}

function serialOnly({ label, device }: { label: string; device: UsbDevice }): Finding {
  return { level: "ok", subject: label, message: `Its settings are on ${device.serialPath}.` };
}

async function nativeCalls(): Promise<Finding> {
  const subject = "Platform";
  try {
    await import("../../../native-bridge/device-file");
    return { level: "ok", subject, message: `Linux on ${process.arch}: every kind of link is available.` };
  } catch {
    const message = `The native module koffi does not load on ${process.arch}, so there is no live video, SPI or I2C.`;
    return { level: "problem", subject, message, fix: "Install Graybody again, with its optional dependencies." };
  }
}

async function noCamera(root: string): Promise<Finding> {
  const hasBus = await access(join(root, "sys/bus/usb/devices/usb1"), constants.F_OK).then(
    () => true,
    () => false,
  );
  return hasBus
    ? {
        level: "warning",
        subject: "USB",
        message: "No supported camera is plugged in.",
        fix: 'If one is, try another cable and look for it with "lsusb".',
      }
    : {
        level: "warning",
        subject: "USB",
        message: "This machine has no USB bus.",
        fix: "In a container or a virtual machine, pass the camera through.",
      };
}

/** Nobody has said that a camera is on these, so nothing here is worse than a warning. */
async function buses(root: string): Promise<Finding[]> {
  const { spi, i2c, subdevice } = await deviceNodes(root);
  // Any PC has I2C buses, for its monitors and memory. They matter on a board that has a port for a camera.
  const paths = spi.length + subdevice.length > 0 ? [...spi, ...i2c, ...subdevice] : [];
  const findings: Finding[] = [];
  for (const path of paths) {
    const fault = await diagnoseNode(path, root);
    if (fault) findings.push({ level: "warning", subject: path, ...fault });
  }
  if (spi.length === 0) return findings;
  if (i2c.length === 0) {
    const message = "There is no /dev/i2c node, so a Lepton on SPI would have no settings.";
    findings.push({
      level: "warning",
      subject: "I2C",
      message,
      fix: 'Enable the bus, and run "sudo modprobe i2c-dev".',
    });
  }
  const bytes = await spidevBufferBytes(root);
  const holds = `spidev's buffer holds ${bytes} bytes`;
  findings.push(
    bytes >= LEPTON_SEGMENT_BYTES
      ? { level: "ok", subject: "SPI", message: `${holds}, enough for a Lepton's segment.` }
      : {
          level: "warning",
          subject: "SPI",
          message: `${holds}, less than a Lepton's segment, so frames may be lost.`,
          fix: SPIDEV_BUFFER_FIX,
        },
  );
  return findings;
}
