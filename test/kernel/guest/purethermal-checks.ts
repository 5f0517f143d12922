import assert from "node:assert/strict";
import { lepton } from "../../../src/main/cameras/lepton/family";
import { controlLength, extensionUnits } from "../../../src/main/cameras/lepton/protocol/extension-units";
import { systemLinks } from "../../../src/main/transports/system-links";
import { PluggedCamera, simulated, type UsbModel } from "../usb/plugged-camera";
import { check, closing, failsAs, graybody, graybodyJson, never } from "./check";
import { assertMeasures, busIsEmpty, enumerated, listed, loadUsbDrivers, setting } from "./usb-bench";

const PURETHERMAL: UsbModel = {
  vendorId: 0x1e4e,
  productId: 0x0100,
  strings: ["GroupGets", "PureThermal (fw:v1.3.0)", "8003000b"],
  speed: "full",
  transfer: "isochronous",
  extensions: { units: extensionUnits.map(({ id, guid }) => [id, guid]), lengthOf: controlLength },
};
const SOURCE = "lepton:video=/dev/video0";
/** The spot meter's region: first row, first column, last row, last column. */
const SPOT_REGION = [5, 52] as const;

export async function pureThermalChecks() {
  await loadUsbDrivers();
  const camera = new PluggedCamera(await simulated(lepton, "lepton-3.5", { link: "usb" }), PURETHERMAL, 1);
  await enumerated(1, "videoPath");

  await check("PureThermal: list finds it, and measure gives what was sent isochronously", async () => {
    assert.deepEqual(await listed("lepton"), [SOURCE]);
    await assertMeasures(SOURCE, camera, { width: 160, height: 120, firstRows: [0], countsPerKelvin: 100 });
  });

  await check("PureThermal: an extension unit is read and written, and refusals are named", async () => {
    const link = await closing(systemLinks.openVideo("/dev/video0"));
    assert.deepEqual([...(await link.getExtension(...SPOT_REGION, 8))], [59, 0, 79, 0, 60, 0, 80, 0]);
    await link.setExtension(...SPOT_REGION, Uint8Array.of(1, 0, 2, 0, 3, 0, 4, 0));
    assert.deepEqual([...(await link.getExtension(...SPOT_REGION, 8))], [1, 0, 2, 0, 3, 0, 4, 0]);
    await failsAs("refused", link.setExtension(...SPOT_REGION, new Uint8Array(8).fill(0xff)), /refused/);
    await failsAs("refused", link.getExtension(...SPOT_REGION, 6), /in this form/);
    await failsAs("unsupported", link.getExtension(99, 1, 4));
  });

  await check("PureThermal: set, get and run go through the extension units", async () => {
    assert.notEqual(await setting(SOURCE, "ffc.mode"), "manual");
    await graybody("set", SOURCE, "ffc.mode", "manual");
    assert.equal(await setting(SOURCE, "ffc.mode"), "manual");
    const lastFfc = async () => (await graybodyJson("measure", SOURCE)).telemetry.lastFfcMs;
    const before = await lastFfc();
    await graybody("run", SOURCE, "ffc.run");
    assert.ok((await lastFfc()) > before);
  });

  await check("PureThermal: unplugging fails the stream and the units as disconnected", async () => {
    const link = await closing(systemLinks.openVideo("/dev/video0"));
    const stream = await link.start({ fourcc: "Y16 ", width: 160, height: 122 });
    const { bytes, damaged } = (await stream.next(never))!;
    assert.ok(!damaged && camera.frames.some((frame) => Buffer.from(frame).equals(bytes)));
    camera.unplug();
    await failsAs(
      "disconnected",
      (async () => {
        while (await stream.next(never));
      })(),
    );
    await failsAs("disconnected", link.getExtension(...SPOT_REGION, 8));
    assert.deepEqual(await listed("lepton"), []);
  });

  camera.unplug();
  await busIsEmpty();
}
