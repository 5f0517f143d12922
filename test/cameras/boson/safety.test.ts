import { expect, test } from "vitest";
import { ConfirmationRequired } from "../../../src/core/errors";
import { fromHex } from "../../../src/core/hex";
import { commands } from "../../../src/main/cameras/boson/protocol/commands";
import { consequenceOfCommand } from "../../../src/main/cameras/boson/settings/consequences";
import { inFakeTime } from "../../support/simulated-camera";
import { benchTop } from "./bench-top";

test("nothing harmful is sent unconfirmed, by any route", async () => {
  const { controls, exchanges } = await benchTop();
  const sent = exchanges.length;
  const actions = [
    "defaults.save",
    "defaults.restoreFactory",
    "power.reboot",
    "nvffc.write",
    "nvffc.erase",
    "badPixels.save",
    "badPixels.copyToAllTables",
    "symbols.save",
    "files.mount",
  ];
  const lines = [
    "bosonWriteDynamicHeaderToFlash",
    "BOSONWRITELENSGAINTOFLASH",
    "0x00050018",
    "0x00050018 00",
    "0x12345678",
    "memEraseFlash 5 0",
    "memWriteFlash 7 0 0 1 00",
    'fileOpsFopen "/jffs2/a b" w',
    "fileOpsFopen /jffs2/a r+",
    "bosonSetOverTempTimerInSec 0",
    "0x00050064 00000002",
    "sysctrlSetOperatingMode 2",
  ];
  const attempts = [
    ...actions.map((id) => () => controls.run(id)),
    ...lines.map((line) => () => controls.sendConsoleLine(line)),
    () => controls.run("files.upload", { name: "a", file: "00" }),
    () => controls.run("files.delete", { name: "a" }),
    () => controls.set("overtemperature.shutdown", false),
    () => controls.set("overtemperature.delay", 0),
    () => controls.writeRegister("bosonOverTempTimerInSec", fromHex("0000")),
    () => controls.writeRegister("bosonPermitThermalShutdownOverride", fromHex("00000001")),
  ];
  for (const attempt of attempts) await expect(inFakeTime<unknown>(attempt())).rejects.toThrow(ConfirmationRequired);
  await expect(inFakeTime(controls.sendConsoleLine("memEraseFlash 1 0", { confirmed: true }))).rejects.toThrow(
    "boot loader",
  );
  expect(exchanges).toHaveLength(sent);
});

test("every command that writes or erases flash has a consequence", () => {
  const writers = Object.values(commands).filter(({ name }) =>
    /ToFlash|ToAllTables|Erase|WriteFlash|Save|RestoreFactory/.test(name),
  );
  expect(writers.length).toBeGreaterThan(9);
  expect(writers.filter(({ name }) => !consequenceOfCommand(name))).toEqual([]);
});

test("the console and the registers reach the core", async () => {
  const { controls, get } = await benchTop();
  const send = (line: string) => inFakeTime(controls.sendConsoleLine(line));
  for (const example of controls.description.console.examples) await send(example);
  expect([await get("agc.maxGain"), await get("gain.mode")]).toEqual([1.25, "low"]);
  expect(await send("bosonGetSoftwareRev")).toMatch(/^major=3 minor=0 patch=25868 \(00 00 00 03 /);
  await inFakeTime(controls.writeRegister("bosonOverTempTimerInSec", fromHex("0005")));
  expect(await get("overtemperature.delay")).toBe(5);
  await expect(send("dummyBadCommand")).rejects.toThrow("status 0x161");
  await expect(send("MaxGain")).rejects.toThrow("Did you mean agcSetMaxGain");
  await expect(send("agcSetMaxGain")).rejects.toThrow("takes 1 value");
  await expect(send("agcSetMaxGain high")).rejects.toThrow("takes a number");
});

test("a raw change of the output or of a factor never leaves a stale calibration", async () => {
  const { controls, nextFrames } = await benchTop();
  await nextFrames(1);
  await inFakeTime(controls.sendConsoleLine("radiometrySetEmissivityTarget 50"));
  expect((await nextFrames(1))[0]!.calibration).toMatchObject({ parameters: { emissivity: 0.5 } });
  await inFakeTime(controls.writeRegister("TLinearControl", fromHex("00000000")));
  expect((await nextFrames(1))[0]!.calibration.kind).toBe("none");
});
