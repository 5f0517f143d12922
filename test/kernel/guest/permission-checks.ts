import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { cpSync, existsSync, statSync, symlinkSync } from "node:fs";
import { watchUsb } from "../../../src/main/transports/watch-usb";
import { compositeGadget, usbInterface } from "../usb/composite-gadget";
import { plugIntoVhci } from "../usb/usbip-port";
import { plugBoson } from "./boson-checks";
import { afterwards, CLI, check, output, run, until } from "./check";
import { plugP2Pro } from "./infiray-checks";
import { busIsEmpty, enumerated, loadUsbDrivers } from "./usb-bench";

const [USERS, VIDEO] = [100, 44];
const asUser = (gid: number, ...args: string[]) => run("node", [CLI, ...args], { uid: 1000, gid });

export async function permissionChecks() {
  await loadUsbDrivers();
  await output("rmmod", "uvcvideo", "cdc_acm");
  const cameras = [await plugBoson(1)];

  await check("doctor names the drivers that a camera lacks", async () => {
    await enumerated(1, "usbPath");
    assert.match((await run("node", [CLI, "doctor"])).stdout, /modprobe uvcvideo.*modprobe cdc_acm/s);
  });

  await loadUsbDrivers();
  await check("without udev, a user is denied plainly and doctor gives the fix", async () => {
    await enumerated(1, "videoPath", "serialPath");
    for (const link of ["video=/dev/video0", "serial=/dev/ttyACM0"]) {
      const { status, stderr } = await asUser(USERS, "get", `boson:${link}`);
      assert.equal(status, 1);
      assert.match(stderr, /^.*No permission to use \/dev\/.*graybody doctor.*\n$/);
    }
    assert.match((await asUser(USERS, "doctor")).stdout, /no permission to use \/dev\/video0.*70-graybody\.rules/s);
  });

  cpSync("/graybody/assets/70-graybody.rules", "/etc/udev/rules.d/70-graybody.rules");
  // systemd's udev is one program under two names.
  symlinkSync("/tools/udevadm", "/bin/systemd-udevd");
  const udev = spawn("systemd-udevd", [], { stdio: "ignore" });
  await until("udev", () => existsSync("/run/udev/control"));

  await check("the udev rules open a camera to the group video, and keep ModemManager off", async () => {
    cameras.push(await plugBoson(2), await plugP2Pro(3));
    const { serialPath } = await enumerated(2, "videoPath", "serialPath");
    const { videoPath, usbPath } = await enumerated(3, "videoPath", "usbPath");
    await output("udevadm", "settle");
    const properties = await output("udevadm", "info", "--query=property", serialPath!);
    assert.match(properties, /^ID_MM_DEVICE_IGNORE=1$/m);
    assert.match(properties, /^TAGS=.*:uaccess:/m);
    const measured = await asUser(VIDEO, "measure", `infiray-usb:video=${videoPath},usb=${usbPath}`);
    assert.equal(measured.status, 0, measured.stderr);
    assert.match((await asUser(USERS, "doctor")).stdout, /usermod -aG video/);
  });

  await check("hot-plug reports a device that gets no node, and the rules leave it alone", async () => {
    let changes = 0;
    afterwards(watchUsb(() => changes++));
    await import("usb");
    const other = compositeGadget({ vendorId: 0x0bda, productId: 1, strings: ["a", "b", "c"], speed: "high" }, [
      { interfaces: [0], descriptors: usbInterface(0, 0, 0, [0xff, 0, 0]), control: () => undefined },
    ]);
    afterwards(plugIntoVhci(other, 4));
    await until("libusb's event", () => changes > 0);
    assert.equal(statSync((await enumerated(4, "usbPath")).usbPath!).gid, 0);
  });

  for (const camera of cameras) camera.unplug();
  await busIsEmpty();
  udev.kill();
}
