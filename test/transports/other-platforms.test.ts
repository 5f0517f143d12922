import { describe, expect, test, vi } from "vitest";
import { deviceNodes } from "../../src/main/transports/device-nodes";
import { diagnose } from "../../src/main/transports/diagnose";
import { systemLinks } from "../../src/main/transports/system-links";
import { usbDevices } from "../../src/main/transports/usb-devices";
import { pretendPlatform } from "./made-up-machine";

const ports = [
  { path: "COM1" },
  { path: "COM7", vendorId: "09CB", productId: "4007", serialNumber: "12345", locationId: "Port_#0002.Hub_#0001" },
];
vi.mock("serialport", () => ({ SerialPort: { list: async () => ports } }));
vi.mock("koffi", () => expect.unreachable("koffi must not be loaded here"));

describe.each(["win32", "darwin"] as const)("on %s", (platform) => {
  test("every link but serial says that it needs Linux", async () => {
    pretendPlatform(platform);
    const { openVideo, openVideoControls, openI2c, openSpi, openUsb, openByteStream } = systemLinks;
    const attempts = [
      ...[openVideo, openVideoControls, openUsb, openByteStream].map((open) => () => open("x")),
      () => openI2c("x", 0x2a),
      () => openSpi("x", { mode: 3, speedHz: 1 }),
    ];
    for (const attempt of attempts) {
      await expect(attempt()).rejects.toMatchObject({
        failure: "unsupported",
        message: expect.stringMatching(/needs Linux for now/),
      });
    }
  });

  test("cameras are found by their serial ports", async () => {
    pretendPlatform(platform);
    const devices = await usbDevices();
    expect(devices).toEqual([
      { vendorId: 0x09cb, productId: 0x4007, serialNumber: "12345", port: "Port_#0002.Hub_#0001", serialPath: "COM7" },
    ]);
    expect(await deviceNodes()).toEqual({ serial: ["COM1", "COM7"], video: [], subdevice: [], i2c: [], spi: [] });
    expect(await diagnose([{ label: "Boson", device: devices[0]! }])).toMatchObject([
      { level: "warning", subject: "Platform" },
      { level: "ok", subject: "Boson", message: "Its settings are on COM7." },
    ]);
  });
});
