import { expect, test } from "vitest";
import { ConfirmationRequired } from "../../../src/core/errors";
import { fromHex } from "../../../src/core/hex";
import { infirayUsb } from "../../../src/main/cameras/infiray-usb/family";
import { boardLandmarks } from "../../../src/main/simulation/scenes/circuit-board";
import { connectSimulated, inFakeTime, valueAt } from "../../support/simulated-camera";
import { walkSettings } from "../../support/walk-settings";

const { blackbody } = boardLandmarks;
const connect = (variant = {}) => connectSimulated(infirayUsb, "p2-pro", { variant });

test("every setting takes its bounds and choices", async () => {
  const { controls, exchanges } = await connect();
  await walkSettings(controls, exchanges);
  const writeOnly = controls.description.settings.filter(({ access }) => access === "write-only");
  expect(writeOnly.map(({ id }) => id)).toEqual(["ffc.mode", "ffc.minPeriod", "ffc.maxPeriod"]);
});

test("reading all settings and registers sends only reads", async () => {
  const { controls, exchanges } = await connect();
  await inFakeTime(controls.read());
  for (const { id, access, byteLength } of controls.description.registers) {
    if (access !== "write-only") expect(await inFakeTime(controls.readRegister(id)), id).toHaveLength(byteLength);
  }
  expect(exchanges.filter(({ requestHex, ok }) => !ok || fromHex(requestHex)[1]! & 0x40)).toEqual([]);
});

test.each([
  ["05 08 00 00 00 00 00 00", "boot ROM"],
  ["0E C4 00 00 00 00 00 00", "factory temperature calibration"],
  ["0E C5 00 00 00 00 00 00 01", "factory temperature calibration"],
  ["01 C2 00 00 00 00 00 01 FF", "not published"],
  ["14 C5 00 09 00 00 00 01 00 00 00 00 00 00 00 00", "not published"],
])("the console asks before %s", async (line, harm) => {
  const { controls, exchanges } = await connect();
  const sent = exchanges.length;
  await expect(controls.sendConsoleLine(line)).rejects.toThrow(ConfirmationRequired);
  await expect(controls.sendConsoleLine(line)).rejects.toThrow(harm);
  expect(exchanges).toHaveLength(sent);
  await expect(inFakeTime(controls.sendConsoleLine(line, { confirmed: true }))).rejects.toThrow("refused");
});

test("the console's examples run unasked, but a register asks before an unpublished value", async () => {
  const { controls } = await connect();
  const replies = [];
  for (const line of controls.description.console.examples)
    replies.push(await inFakeTime(controls.sendConsoleLine(line)));
  expect(replies).toEqual([expect.stringContaining("P2-PRO-SIMULATED"), "1 (00 80)", "done"]);
  await expect(controls.writeRegister("nuc", Uint8Array.of(9))).rejects.toThrow(ConfirmationRequired);
  await expect(controls.sendConsoleLine("05 84")).rejects.toThrow("8 header bytes");
});

test("an emissivity is recorded even when written raw, and so never applied twice", async () => {
  const { controls, nextFrames } = await connect();
  await nextFrames(1);
  await inFakeTime(controls.writeRegister("emissivity", fromHex("00 40")));
  const [frame] = await nextFrames(1);
  expect(valueAt(frame!, blackbody)).toBeGreaterThan(blackbody.kelvin + 15);
  expect(Math.abs(valueAt(frame!, blackbody, { emissivity: 1 }) - blackbody.kelvin)).toBeLessThan(0.25);
});

test("the first frame after a gain switch is flagged, and its scale shown as assumed", async () => {
  const { controls, nextFrames } = await connect();
  const [high] = await nextFrames(1);
  await inFakeTime(controls.set("gain.mode", "low"));
  const [low] = await nextFrames(1);
  expect([high!.status, low!.status]).toEqual([{}, { lowGain: true }]);
  expect(["assumed" in high!.calibration, "assumed" in low!.calibration]).toEqual([false, true]);
  expect(Math.abs(valueAt(low!, blackbody) - blackbody.kelvin)).toBeLessThan(0.7);
});

test("a closed shutter shows, and an FFC opens it, pauses the video and marks the frames after", async () => {
  const { controls, nextFrames, exchanges, counters } = await connect();
  await inFakeTime(controls.set("shutter.controlAllowed", true));
  await inFakeTime(controls.set("shutter.closed", true));
  const [closed] = await nextFrames(1);
  expect([closed!.telemetry.shutterClosed, Math.round(valueAt(closed!, blackbody))]).toEqual([true, 303]);
  exchanges.length = 0;
  await inFakeTime(controls.run("ffc.run"));
  expect(exchanges.slice(0, 2).map(({ request }) => request)).toEqual([
    "write shutterAllowed true",
    "write nuc offset",
  ]);
  const [after] = await nextFrames(1);
  expect(after!.timeMs - closed!.timeMs).toBeGreaterThan(500);
  expect([after!.status.ffcRunning, after!.telemetry.shutterClosed, counters.dropped]).toEqual([true, false, 0]);
});

test("the palette colours the camera's picture", async () => {
  const { controls, nextFrames } = await connect({ show: "picture" });
  const isGrey = async () => (await nextFrames(1))[0]!.rgb!.every((value, at, rgb) => value === rgb[at - (at % 3)]);
  expect(await isGrey()).toBe(true);
  await inFakeTime(controls.set("image.palette", "iron"));
  expect(await isGrey()).toBe(false);
});

test.each([
  ["auto", 1],
  ["manual", 0],
])("in %s FFC mode with a period of 5 s, the video pauses %d times in 160 frames", async (mode, pauses) => {
  const { controls, nextFrames } = await connect();
  await inFakeTime(controls.set("ffc.maxPeriod", 5));
  await inFakeTime(controls.set("ffc.mode", mode));
  const timesMs = (await nextFrames(160)).map(({ timeMs }) => timeMs);
  expect(timesMs.filter((timeMs, at) => timeMs - timesMs[at - 1]! > 500)).toHaveLength(pauses);
});
