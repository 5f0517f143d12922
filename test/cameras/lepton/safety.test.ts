import { describe, expect, test } from "vitest";
import { ConfirmationRequired, UsageError } from "../../../src/core/errors";
import { lepton } from "../../../src/main/cameras/lepton/family";
import { connectSimulated, inFakeTime } from "../../support/simulated-camera";

const ONE_TIME = /one-time memory.*never be undone/;

describe.each<Record<string, string>>([{ link: "spi" }, { link: "usb" }, { link: "usb", firmware: "1.0" }])(
  "with %o",
  (variant) => {
    const connect = () => connectSimulated(lepton, "lepton-3.5", { variant });

    test("connecting and reading every setting and register sends only gets", async () => {
      const { controls, exchanges } = await connect();
      await inFakeTime(controls.read());
      for (const { id } of controls.description.registers) await inFakeTime(controls.readRegister(id)).catch(() => {});
      expect(exchanges.length).toBeGreaterThan(100);
      expect(exchanges.filter(({ request }) => !request.startsWith("get "))).toEqual([]);
    });

    test("no route reaches the one-time memory unconfirmed", async () => {
      const { controls, exchanges } = await connect();
      const before = exchanges.length;
      await expect(controls.run("defaults.save")).rejects.toThrow(ONE_TIME);
      for (const line of ["run oem.userDefaults", "run 0x485C", "RUN 0x485e", "run 0x085E", "set 0x485C 01 00"]) {
        await expect(controls.sendConsoleLine(line), line).rejects.toThrow(ONE_TIME);
      }
      for (const line of ["get 0x485E", "set 0x485C 01", "set 0x485E 01 00", "run 0x485F", "run 0x1485E"]) {
        await expect(controls.sendConsoleLine(line, { confirmed: true }), line).rejects.toThrow(UsageError);
      }
      await expect(controls.set("defaults.written", true, { confirmed: true })).rejects.toThrow("only be read");
      await expect(controls.writeRegister("oem.userDefaults", new Uint8Array(4))).rejects.toThrow("only be read");
      expect(exchanges.length).toBe(before);
    });

    test("confirmed, user defaults are burned once and outlast a reboot", async () => {
      const { controls } = await connect();
      await expect(inFakeTime(controls.run("defaults.restore"))).rejects.toThrow("No user defaults");
      await inFakeTime(controls.set("agc.damping", 10));
      await inFakeTime(controls.run("defaults.save", {}, { confirmed: true }));
      await inFakeTime(controls.run("power.reboot"));
      expect(await inFakeTime(controls.get("agc.damping"))).toBe(10);
      await expect(inFakeTime(controls.run("defaults.save", {}, { confirmed: true }))).rejects.toThrow("already holds");
    });
  },
);

test("other harm needs a confirmation as a setting, a register and a console line", async () => {
  const { controls, exchanges } = await connectSimulated(lepton, "lepton-3.5");
  const before = exchanges.length;
  for (const attempt of [
    () => controls.set("overtemperature.shutdown", false),
    () => controls.writeRegister("oem.thermalShutdownEnable", new Uint8Array(4)),
    () => controls.sendConsoleLine("set 0x4869 00 00 00 00"),
    () => controls.set("calibration.highGain.r", 20000),
    () => controls.writeRegister("rad.rbfo", new Uint8Array(16)),
    () => controls.run("power.down"),
    () => controls.sendConsoleLine("run oem.powerDown"),
    () => controls.sendConsoleLine("set 0x4E44 00 20"),
    () => controls.sendConsoleLine("get 0x0110 1"),
  ]) {
    await expect(attempt()).rejects.toThrow(ConfirmationRequired);
  }
  expect(exchanges.length).toBe(before);
  expect(await inFakeTime(controls.sendConsoleLine("set 0x4869 01 00 00 00"))).toBe("done");
});

test("what a PureThermal board sets itself is read-only, and guarded on the raw routes", async () => {
  const { controls } = await connectSimulated(lepton, "lepton-3.5", { variant: { link: "usb" } });
  await expect(controls.set("gpio.mode", "off")).rejects.toThrow("only be read");
  await expect(controls.writeRegister("sys.telemetryEnable", new Uint8Array(4))).rejects.toThrow("PureThermal");
});

test.each(["", "poke 0x0100", "get", "get agc.nothing", "get 0x0110", "set agc.enable 01", "run sys.ping 00"])(
  "the console explains what is wrong with '%s'",
  async (line) => {
    const { controls } = await connectSimulated(lepton, "lepton-2.0");
    await expect(controls.sendConsoleLine(line, { confirmed: true })).rejects.toThrow(UsageError);
  },
);
