import assert from "node:assert/strict";
import { infirayUsb } from "../../../src/main/cameras/infiray-usb/family";
import { systemLinks } from "../../../src/main/transports/system-links";
import { PluggedCamera, simulated, type UsbModel } from "../usb/plugged-camera";
import { check, closing, failsAs, graybody, never } from "./check";
import { assertMeasures, busIsEmpty, enumerated, listed, loadUsbDrivers, setting } from "./usb-bench";

const P2_PRO: UsbModel = {
  vendorId: 0x0bda,
  productId: 0x5830,
  strings: ["Generic", "USB Camera", "1"],
  speed: "high",
  transfer: "isochronous",
};

export async function plugP2Pro(socketNumber: number) {
  return new PluggedCamera(await simulated(infirayUsb, "p2-pro"), P2_PRO, socketNumber);
}

export async function infirayChecks() {
  await loadUsbDrivers();
  const camera = await plugP2Pro(1);
  const { usbPath, videoPath } = await enumerated(1, "videoPath", "usbPath");
  const source = `infiray-usb:video=${videoPath},usb=${usbPath}`;

  await check("P2 Pro: list finds it, and measure gives the temperatures in the lower half", async () => {
    assert.deepEqual(await listed("infiray-usb"), [source]);
    await assertMeasures(source, camera, { width: 256, height: 192, firstRows: [192], countsPerKelvin: 64 });
  });

  await check("P2 Pro: vendor requests get through while uvcvideo goes on streaming", async () => {
    const video = await closing(systemLinks.openVideo(videoPath!));
    const stream = await video.start({ fourcc: "YUYV", width: 256, height: 384 });
    const control = `infiray-usb:usb=${usbPath}`;
    assert.equal(await setting(control, "gain.mode"), "high");
    await graybody("set", control, "gain.mode", "low");
    assert.equal(await setting(control, "gain.mode"), "low");
    const setMs = Date.now();
    while ((await stream.next(never))!.timeMs < setMs);
  });

  await check("P2 Pro: a stall is a refusal, and unplugging is not", async () => {
    const link = await closing(systemLinks.openUsb(usbPath!));
    const unknown = { requestType: 0xc1, request: 0x7f, value: 0, index: 0 };
    await failsAs("refused", link.controlIn(unknown, 1));
    camera.unplug();
    await busIsEmpty();
    await failsAs("disconnected", link.controlIn(unknown, 1));
  });

  camera.unplug();
  await busIsEmpty();
}
