import { rmSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { deviceNodes } from "../../src/main/transports/device-nodes";
import { usbDevices } from "../../src/main/transports/usb-devices";
import { watchUsb } from "../../src/main/transports/watch-usb";
import { BOSON, bosonNodes, madeUpMachine, pretendPlatform } from "./made-up-machine";

beforeEach(() => pretendPlatform("linux"));

test("identical cameras behind a hub are paired by their USB parent, not by their numbers", async () => {
  const { root, plug } = madeUpMachine();
  plug("1-2", { idVendor: "05e3", idProduct: "0610" });
  plug("1-2.1", BOSON, bosonNodes(0, 1, 1));
  plug("1-2.10", BOSON, bosonNodes(10, 2, 0));
  const boson = { vendorId: 0x09cb, productId: 0x4007, product: "Boson" };
  expect(await usbDevices(root)).toEqual([
    { vendorId: 0x05e3, productId: 0x0610, port: "1-2", usbPath: "/dev/bus/usb/001/002" },
    { ...boson, port: "1-2.1", usbPath: "/dev/bus/usb/001/003", videoPath: "/dev/video0", serialPath: "/dev/ttyACM1" },
    {
      ...boson,
      port: "1-2.10",
      usbPath: "/dev/bus/usb/001/004",
      videoPath: "/dev/video10",
      serialPath: "/dev/ttyACM0",
    },
  ]);
});

test("a UART adapter has its port and serial number", async () => {
  const { root, plug } = madeUpMachine();
  plug("1-1", { idVendor: "0403", idProduct: "6001", serial: "A50285BI" }, { "0/ttyUSB3/port_number": "0" });
  expect(await usbDevices(root)).toMatchObject([{ serialNumber: "A50285BI", serialPath: "/dev/ttyUSB3" }]);
});

test("a machine without USB has no devices, nor has one whose device left while it was read", async () => {
  const { root, plug } = madeUpMachine();
  expect(await usbDevices(root)).toEqual([]);
  plug("1-1", BOSON);
  rmSync(join(root, "sys/devices"), { recursive: true });
  expect(await usbDevices(root)).toEqual([]);
});

test("nodes are listed by kind, without consoles or serial ports that have no hardware", async () => {
  const { root, write } = madeUpMachine();
  const names = "tty tty1 ttyS0 ttyS1 ttyp0 ttymxc2 ttyACM0 video10 video2 v4l-subdev0 i2c-1 spidev0.1 null";
  write(Object.fromEntries(names.split(" ").map((name) => [name, ""])), "dev");
  write({ "ttyS0/type": "4", "ttyS1/type": "0", "ttymxc2/type": "62", "ttyp0/dev": "3:0" }, "sys/class/tty");
  for (const name of ["ttyS0", "ttyS1", "ttymxc2", "ttyACM0"]) write({ [`sys/class/tty/${name}/device`]: "" });
  expect(await deviceNodes(root)).toEqual({
    serial: ["/dev/ttyACM0", "/dev/ttymxc2", "/dev/ttyS0"],
    video: ["/dev/video2", "/dev/video10"],
    subdevice: ["/dev/v4l-subdev0"],
    i2c: ["/dev/i2c-1"],
    spi: ["/dev/spidev0.1"],
  });
});

test("a new node is noticed, and looked at again later, until the watch is stopped", async () => {
  const { root, write } = madeUpMachine();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const onChange = vi.fn();
  const stop = watchUsb(onChange, root);
  write({ ttyACM0: "" });
  while (vi.getTimerCount() === 0) await new Promise(setImmediate);
  vi.advanceTimersByTime(1000);
  expect(onChange).toHaveBeenCalledTimes(2);
  stop();
  vi.advanceTimersByTime(60_000);
  expect(onChange).toHaveBeenCalledTimes(2);
});
