import { describe, expect, test, vi } from "vitest";
import { ConfirmationRequired } from "../../../src/core/errors";
import { fromHex, toHex } from "../../../src/core/hex";
import type { Value } from "../../../src/core/settings/value";
import { c256 } from "../../../src/main/cameras/c256/family";
import { boardLandmarks } from "../../../src/main/simulation/scenes/circuit-board";
import { connectSimulated, inFakeTime, valueAt } from "../../support/simulated-camera";
import { walkSettings } from "../../support/walk-settings";

const { blackbody, shield } = boardLandmarks;
const connect = (variant = {}) => connectSimulated(c256, "c256", { variant });

describe.each(["m3", "f"])("the %s command set", (commands) => {
  test("every setting takes its bounds and choices, and is marked unverified", async () => {
    const { controls, exchanges } = await connect({ commands });
    await walkSettings(controls, exchanges);
    const { settings, actions } = controls.description;
    expect([...settings, ...actions].filter(({ unverified }) => !unverified)).toEqual([]);
    expect(settings.find(({ id }) => id === "image.palette")!.access).toBe("write-only");
  });

  test("reading all settings and registers sends only reads", async () => {
    const { controls, exchanges } = await connect({ commands });
    await inFakeTime(controls.read());
    for (const { id, access, byteLength } of controls.description.registers) {
      if (access !== "write-only") expect(await inFakeTime(controls.readRegister(id)), id).toHaveLength(byteLength);
    }
    expect(exchanges.filter(({ requestHex, ok }) => !ok || fromHex(requestHex)[4] !== 0)).toEqual([]);
  });

  test("frames during an FFC are marked", async () => {
    const { controls, nextFrames } = await connect({ commands });
    await inFakeTime(controls.run("ffc.run"));
    const frames = await nextFrames(30);
    expect([frames[0]!.status.ffcRunning, frames[29]!.status.ffcRunning]).toEqual([true, undefined]);
  });
});

describe("guards", () => {
  test.each([
    ["01 7F 02", "flash"],
    ["AA 04 01 7F 02 30 EB AA", "flash"],
    ["01 82 02 00", "factory"],
    ...["01 90", "01 93", "01 A0", "01 A1", "07 6A", "07 6B", "07 6E", "07 6F"].map((code) => [
      `${code} 00 00`,
      "calibration or dead-pixel",
    ]),
    ["01 7F 00", "not published"],
    ["01 11 02 55", "not published"],
    ["08 01 01 00", "not published"],
  ])("the console asks before %s", async (line, harm) => {
    const { controls, exchanges } = await connect();
    const sent = exchanges.length;
    const attempt = inFakeTime(controls.sendConsoleLine(line!));
    await expect(attempt).rejects.toThrow(ConfirmationRequired);
    await expect(attempt).rejects.toThrow(harm);
    expect(exchanges).toHaveLength(sent);
  });

  test("so do actions and registers", async () => {
    const { controls } = await connect();
    await expect(controls.run("defaults.save")).rejects.toThrow(ConfirmationRequired);
    await expect(controls.run("defaults.restoreFactory")).rejects.toThrow(ConfirmationRequired);
    await expect(controls.writeRegister("save", new Uint8Array())).rejects.toThrow(ConfirmationRequired);
    await expect(controls.writeRegister("factoryReset", Uint8Array.of(0))).rejects.toThrow(ConfirmationRequired);
  });

  test("the console's examples run unasked, and a wrong sum is corrected in words", async () => {
    const { controls } = await connect();
    const replies = [];
    for (const line of controls.description.console.examples)
      replies.push(await inFakeTime(controls.sendConsoleLine(line)));
    expect(replies).toEqual(["30 (B8 0B)", "1 (10 27 00 00)", "done (01)"]);
    await expect(controls.sendConsoleLine("AA 04 01 C3 00 73 EB AA")).rejects.toThrow("AA 04 01 C3 00 72 EB AA");
    await expect(controls.sendConsoleLine("01")).rejects.toThrow("Give a group");
  });
});

describe("settings show", () => {
  test("the module's emissivity is recorded, and so never applied twice", async () => {
    const { controls, nextFrames } = await connect();
    await nextFrames(1);
    await inFakeTime(controls.set("radiometry.reflectedTemperature", 22));
    await inFakeTime(controls.set("radiometry.emissivity", shield.emissivity));
    const [frame] = await nextFrames(1);
    expect(Math.abs(valueAt(frame!, shield) - shield.kelvin)).toBeLessThan(0.5);
    expect(Math.abs(valueAt(frame!, blackbody, { emissivity: 1 }) - blackbody.kelvin)).toBeLessThan(0.25);
  });

  test("a raw emissivity counts only from the raw command that applies it", async () => {
    const { controls, nextFrames } = await connect();
    await inFakeTime(controls.writeRegister("emissivity", fromHex("88 13 00 00")));
    const [staged] = await nextFrames(1);
    await inFakeTime(controls.sendConsoleLine("07 18 01 00"));
    const [applied] = await nextFrames(1);
    expect([staged!.calibration, applied!.calibration]).toMatchObject(
      [1, 0.5].map((emissivity) => ({ parameters: { emissivity } })),
    );
    expect(Math.abs(valueAt(applied!, blackbody, { emissivity: 1 }) - blackbody.kelvin)).toBeLessThan(0.25);
  });

  test.each([
    ["horizontal", 1 - blackbody.x, blackbody.y],
    ["vertical", blackbody.x, 1 - blackbody.y],
    ["both", 1 - blackbody.x, 1 - blackbody.y],
  ])("mirror %s", async (mode, x, y) => {
    const { controls, nextFrames } = await connect();
    await inFakeTime(controls.set("image.mirror", mode));
    expect(Math.abs(valueAt((await nextFrames(1))[0]!, { x, y }) - blackbody.kelvin)).toBeLessThan(0.25);
  });

  test("a frozen frame repeats, says so, and agrees with the module's own readings", async () => {
    const { controls, nextFrames } = await connect();
    await inFakeTime(controls.set("image.freeze", true));
    const [first, second] = await nextFrames(2);
    expect([second!.telemetry.frozen, second!.counts.every((word, at) => word === first!.counts[at])]).toEqual([
      true,
      true,
    ]);
    const [x, y] = String(await inFakeTime(controls.get("measure.hottestPosition")))
      .split(",")
      .map(Number);
    const hottest = first!.counts.reduce((one, other) => Math.max(one, other));
    expect(first!.counts[y! * 256 + x!]).toBe(hottest);
    expect(await inFakeTime(controls.get("measure.hottest"))).toBeCloseTo(hottest / 10 - 273.2, 5);
    await inFakeTime(controls.set("measure.unit", "f"));
    await expect(inFakeTime(controls.get("measure.hottest"))).rejects.toThrow("measure.unit");
  });

  test.each<[string, Record<string, Value>]>([
    ["m3", { "image.palette": "iron", "agc.mode": "manual", "agc.contrast": 250, "agc.brightness": 400 }],
    ["m3", { "agc.mode": "auto-2", "dde.enabled": true, "dde.level": 7, "filter.noise": true }],
    ["f", { "image.brightness": 70, "image.contrast": 90, "image.detail": 200, "filter.spatial": 200 }],
  ])("each changes the picture of a frozen scene: %s %o", async (commands, values) => {
    const { controls, nextFrames } = await connect({ commands, show: "picture" });
    // The F set cannot freeze, but the frame also stands still during an FFC.
    await inFakeTime<unknown>(commands === "f" ? controls.run("ffc.run") : controls.set("image.freeze", true));
    const picture = async () => Buffer.from((await nextFrames(1))[0]!.rgb!);
    let before = await picture();
    expect(before.equals(await picture())).toBe(true);
    for (const [id, value] of Object.entries(values)) {
      await inFakeTime(controls.set(id, value));
      const after = await picture();
      expect(after.equals(before), id).toBe(false);
      before = after;
    }
  });

  test("the video follows a change of output, and idles while that is off", async () => {
    const { controls, nextFrames, camera } = await connect();
    for (const output of ["lvcmos", "cds2", "cds3"]) {
      await inFakeTime(controls.set("video.output", output));
      expect(Math.abs(valueAt((await nextFrames(1))[0]!, blackbody) - blackbody.kelvin)).toBeLessThan(0.25);
    }
    await inFakeTime(controls.set("video.output", "off"));
    await vi.advanceTimersByTimeAsync(5000);
    expect(camera.isIdle!()).toBe(true);
  });

  test("only what was saved outlasts a power cycle, and a factory reset undoes that too", async () => {
    const { controls, device } = await connect();
    const emissivity = async () => toHex(await inFakeTime(controls.readRegister("emissivity")));
    await inFakeTime(controls.set("radiometry.emissivity", 0.98));
    await inFakeTime(controls.run("defaults.save", {}, { confirmed: true }));
    await inFakeTime(controls.set("radiometry.emissivity", 0.5));
    device.powerCycle();
    expect(await emissivity()).toBe("48 26 00 00");
    await inFakeTime(controls.set("uart.baudRate", "9600"));
    await inFakeTime(controls.run("defaults.restoreFactory", {}, { confirmed: true }));
    expect(await emissivity()).toBe("10 27 00 00");
  });
});
