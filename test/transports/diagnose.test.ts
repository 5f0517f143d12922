import { beforeEach, expect, test } from "vitest";
import { diagnose } from "../../src/main/transports/diagnose";
import { usbDevices } from "../../src/main/transports/usb-devices";
import { BOSON, bosonNodes, madeUpMachine, pretendPlatform } from "./made-up-machine";

// Permissions need a second user, so test/kernel covers them.

beforeEach(() => pretendPlatform("linux"));

/** A line for each finding after the platform's. */
async function report(root: string) {
  const cameras = (await usbDevices(root)).map((device) => ({ label: "Camera", device }));
  const findings = (await diagnose(cameras, root)).slice(1);
  return findings.map(({ level, subject, message, fix }) => `${level} ${subject}: ${message} ${fix ?? ""}`.trim());
}

function withBoson() {
  const machine = madeUpMachine();
  machine.plug("1-1", BOSON, bosonNodes(0, 1, 0));
  machine.write({ "dev/video0": "", "dev/ttyACM0": "", "sys/class/tty/ttyACM0/dev": "166:0" });
  return machine;
}

test("a working camera is said to be so", async () => {
  expect(await report(withBoson().root)).toEqual(["ok Camera: Usable through /dev/video0 and /dev/ttyACM0."]);
});

test("no bus is told from no camera", async () => {
  const { root, write } = madeUpMachine();
  expect(await report(root)).toEqual([expect.stringMatching(/^warning USB: This machine has no USB bus/)]);
  write({ "sys/bus/usb/devices/usb1/busnum": "1" });
  expect(await report(root)).toEqual([expect.stringMatching(/^warning USB: No supported camera/)]);
});

test("each missing driver is named", async () => {
  const { root, plug } = madeUpMachine();
  plug("1-1", BOSON, { "0/bInterfaceClass": "0e", "2/bInterfaceClass": "02" });
  expect(await report(root)).toEqual([
    expect.stringMatching(/^problem .*modprobe uvcvideo/),
    expect.stringMatching(/^problem .*modprobe cdc_acm/),
  ]);
});

test("a camera that takes vendor requests needs its usbfs node too", async () => {
  const { root, plug, write } = madeUpMachine();
  plug("1-1", { idVendor: "0bda", idProduct: "5830" }, { "0/video4linux/video0/index": "0" });
  write({ "dev/video0": "" });
  expect(await report(root)).toEqual([expect.stringMatching(/^problem .*\/dev\/bus\/usb\/001\/002.*container/)]);
});

test("ModemManager is a warning until udev tells it to keep off", async () => {
  const { root, write } = withBoson();
  write({ "proc/812/comm": "ModemManager" });
  expect(await report(root)).toEqual([expect.stringMatching(/^warning .*ModemManager.*70-graybody\.rules/)]);
  write({ "run/udev/data/c166:0": "E:ID_BUS=usb\nE:ID_MM_DEVICE_IGNORE=1\nG:uaccess" });
  expect(await report(root)).toEqual([expect.stringMatching(/^ok /)]);
});

test("a board with SPI is told of a small buffer and of missing I2C", async () => {
  const { root, write } = withBoson();
  write({ "dev/spidev0.0": "", "sys/module/spidev/parameters/bufsiz": "4096" });
  expect((await report(root)).slice(1)).toEqual([
    expect.stringMatching(/^warning I2C: .*modprobe i2c-dev/),
    expect.stringMatching(/^warning SPI: .* 4096 bytes.*spidev\.bufsiz=65536/),
  ]);
  write({ "dev/i2c-1": "", "sys/module/spidev/parameters/bufsiz": "65536" });
  expect((await report(root)).slice(1)).toEqual([expect.stringMatching(/^ok SPI: .* 65536 bytes/)]);
});

test("a buffer of exactly one segment is too small, since spidev rounds a transfer up to 128 bytes on arm64", async () => {
  const { root, write } = withBoson();
  write({ "dev/spidev0.0": "", "dev/i2c-1": "", "sys/module/spidev/parameters/bufsiz": "14884" });
  expect((await report(root)).slice(1)).toEqual([expect.stringMatching(/^warning SPI: .* 14848 bytes/)]);
});
