import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { boson } from "../../../src/main/cameras/boson/family";
import { PluggedCamera, simulated, type UsbModel } from "../usb/plugged-camera";
import { CLI, check, graybody, graybodyJson, run, until } from "./check";
import { servedEngine } from "./served-engine";
import { assertMeasures, busIsEmpty, enumerated, listed, loadUsbDrivers, setting } from "./usb-bench";

/** Even the serial numbers are the same, so that nothing but the socket tells two of them apart. */
export const BOSON: UsbModel = {
  vendorId: 0x09cb,
  productId: 0x4007,
  strings: ["FLIR", "Boson", "320001"],
  speed: "high",
  transfer: "bulk",
};
const PICTURE = { width: 320, height: 256, firstRows: [0, 2], countsPerKelvin: 100 };
const FIRST = "boson:serial=/dev/ttyACM1,video=/dev/video0";
const SECOND = "boson:serial=/dev/ttyACM0,video=/dev/video2";

export async function plugBoson(socketNumber: number) {
  return new PluggedCamera(await simulated(boson, "boson-320", { slow: "yes" }, socketNumber), BOSON, socketNumber);
}

export async function bosonChecks() {
  await loadUsbDrivers();
  let first = await plugBoson(1);
  await enumerated(1, "videoPath", "serialPath");
  const second = await plugBoson(2);
  await enumerated(2, "videoPath", "serialPath");
  // Numbers the serial ports in the opposite order to the video nodes.
  for (const port of ["1-1", "1-2"]) writeFileSync("/sys/bus/usb/drivers/cdc_acm/unbind", `${port}:1.2`);
  for (const port of ["1-2", "1-1"]) await run("sh", ["-c", `echo ${port}:1.2 > /sys/bus/usb/drivers/cdc_acm/bind`]);

  await check("Boson: uvcvideo and cdc_acm bind, and list pairs the nodes of two identical cameras", async () => {
    assert.deepEqual(await listed("boson"), [FIRST, SECOND]);
    assert.deepEqual([first.serialBytes, second.serialBytes], [0, 0], "listing must send nothing");
  });

  await check("Boson: measure gives the temperatures that were sent, and leaves the other camera alone", async () => {
    await assertMeasures(FIRST, first, PICTURE);
    assert.ok(first.serialBytes > 0);
    assert.deepEqual([second.serialBytes, second.frames.length], [0, 0]);
    await assertMeasures(SECOND, second, PICTURE);
  });

  await check("Boson: set and get go through cdc_acm to the right camera", async () => {
    const before = await setting(SECOND, "ffc.mode");
    assert.notEqual(before, "manual");
    await graybody("set", FIRST, "ffc.mode", "manual");
    assert.deepEqual([await setting(FIRST, "ffc.mode"), await setting(SECOND, "ffc.mode")], ["manual", before]);
  });

  await check("Boson: run starts an FFC, which the video's telemetry then shows", async () => {
    const lastFfc = async () => (await graybodyJson("measure", FIRST)).telemetry.lastFfcFrame;
    const before = await lastFfc();
    await graybody("run", FIRST, "ffc.run");
    assert.ok((await lastFfc()) > before);
  });

  await check("Boson: serve streams both in worker threads, and follows one that is replugged", async () => {
    const engine = await servedEngine(FIRST);
    const { id } = engine.seen.sources[0]!;
    const other = (await engine.client.call("source.open", { address: { spec: SECOND } })).source;
    const regions = [{ id: "r1", name: "Spot", shape: { kind: "spot" as const, x: 70, y: 50 } }];
    await engine.client.call("workspace.update", { source: id, changes: { regions } });
    for (const source of [id, other]) assert.equal((await engine.frames(source, 5)).at(-1)!.readings.unit, "K");
    await engine.client.call("camera.write", { source: other, setting: "ffc.mode", value: "manual" });

    first.unplug();
    assert.match((await engine.reaches(id, "reconnecting")).problem ?? "", /disconnected|does not exist/);
    await until("the camera to leave the list", () => engine.seen.catalog?.cameras.length === 1);
    await engine.frames(other, 5);

    first = await plugBoson(1);
    await until("the camera to return to the list", () => engine.seen.catalog?.cameras.length === 2);
    await engine.reaches(id, "live");
    assert.ok((await engine.frames(id, 5)).at(-1)!.readings.regions.r1!.mean > 280);
    await engine.stop();
  });

  await check("Boson: a cable pulled during measure gives one plain line, and the camera leaves the list", async () => {
    second.frames = [];
    const measuring = run("node", [CLI, "measure", SECOND, "--frame", "500"]);
    await until("the stream", () => second.frames.length > 5);
    second.unplug();
    const { status, stdout, stderr } = await measuring;
    assert.deepEqual([status, stdout], [1, ""]);
    assert.match(stderr, /^.*disconnected.*\n$/);
    assert.equal((await listed("boson")).length, 1);
  });

  first.unplug();
  second.unplug();
  await busIsEmpty();
}
