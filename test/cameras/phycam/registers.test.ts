import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ConfirmationRequired, InputError } from "../../../src/core/errors";
import { fromHex, toHex } from "../../../src/core/hex";
import { fieldsAt, maskOf } from "../../../src/main/cameras/phycam/protocol/fields";
import { allRegisters } from "../../../src/main/cameras/phycam/protocol/registers";
import { inFakeTime } from "../../support/simulated-camera";
import { connectPhycam } from "./connect-phycam";

describe("on the wire", () => {
  test.each([
    // From the defaults, with each field's place taken from the manual's tables or the driver's header.
    [{ "output.depth": 16 }, "0F 00 54"],
    [{ "output.accuracy": false }, "0F 00 11"],
    [{ "trigger.mode": "hardware" }, "03 11 01"],
    [{ "trigger.mode": "software" }, "03 11 02"],
    [{ "strobe.enabled": true }, "03 11 10"],
    [{ "window.mode": "manual" }, "03 00 00"],
    [{ "window.mode": "tracker" }, "03 15 00"],
    [{ "window.metering": "spot" }, "03 31 00"],
    [{ "window.mode": "fixed-min", "window.min": -14.15 }, "19 0A 1E"],
    [{ "window.mode": "fixed-max", "window.max": 19.25 }, "1A 0B 6C"],
    [{ "noise.filter": "median" }, "07 01 08"],
    [{ "noise.averaging": "strong" }, "07 03 06"],
    [{ "mirror.horizontal": true }, "04 22 10"],
    [{ "mirror.vertical": true }, "04 22 20"],
    [{ "testPattern.mode": "mosaic" }, "04 22 05"],
    [{ "deadPixels.correction": false }, "04 02 00"],
    [{ "output.embeddedData": true }, "12 00 22"],
    [{ "tracker3.mode": "pixel", "tracker3.pixel": 1023 }, "23 23 FF"],
    [{ "tracker1.temperature": 26.85 }, "25 0B B8"],
  ])("%j is %s", async (values, hex) => {
    const { set, writes } = await connectPhycam();
    await set(values);
    expect(writes().map(({ requestHex }) => requestHex)).toContain(hex);
  });

  test("figures 14 and 15: 0x0284 in register 0x09, high byte first", async () => {
    const { type, exchanges } = await connectPhycam();
    await type("write 0x09 0x0284", true);
    expect(exchanges.find(({ request }) => request.startsWith("write"))!.requestHex).toBe("09 02 84");
    expect(await type("READ control8")).toBe("CONTROL8 = 0x0284 (644)");
    expect(exchanges.at(-1)).toMatchObject({ requestHex: "09", replyHex: "02 84", ok: true });
  });

  test("every transfer is an SMBus word, and reading everything writes nothing", async () => {
    const { controls, exchanges } = await connectPhycam();
    await inFakeTime(controls.read());
    for (const { id } of controls.description.registers) await inFakeTime(controls.readRegister(id));
    const shapes = exchanges.map((each) => `${fromHex(each.requestHex).length}, ${fromHex(each.replyHex).length}`);
    expect(new Set(shapes)).toEqual(new Set(["1, 2"]));
  });

  test("a crop never leaves the sensor on its way to another", async () => {
    const { set, get, writes } = await connectPhycam("vm-051");
    const side = (length: number) =>
      fc.integer({ min: 8, max: length }).chain((size) => fc.tuple(fc.nat(length - size), fc.constant(size)));
    await fc.assert(
      fc.asyncProperty(side(80), side(64), async ([x, width], [y, height]) => {
        await set({ "crop.region": { x, y, width, height } });
        expect(await get("crop.region")).toEqual({ x, y, width, height });
      }),
      { numRuns: 25 },
    );
    const words: Record<number, number> = { 16: 80, 17: 0, 18: 64, 19: 0 };
    expect(writes().length).toBeGreaterThan(25);
    for (const [address, , low] of writes().map(({ requestHex }) => fromHex(requestHex))) {
      words[address!] = low!;
      expect(words[16]! + words[17]!).toBeLessThanOrEqual(80);
      expect(words[18]! + words[19]!).toBeLessThanOrEqual(64);
    }
  });
});

test("no two registers share an address, and no two fields a bit", () => {
  expect(new Set(allRegisters.map(({ address }) => address)).size).toBe(allRegisters.length);
  for (const { address, name } of allRegisters) {
    const here = fieldsAt(address);
    expect(
      here.reduce((sum, field) => sum + maskOf(field), 0),
      name,
    ).toBe(maskOf(...here));
  }
});

test("the register view reads and writes, and the traffic names the fields", async () => {
  const { controls, get, exchanges } = await connectPhycam();
  expect(toHex(await inFakeTime(controls.readRegister("CONTROL2")))).toBe("11 00");
  expect(exchanges.at(-1)!.reply).toBe("0x1100 (Snapshot mode 0, Strobe mode 0, Scale mode 1, Metering 1)");
  await inFakeTime(controls.writeRegister("CONTROL6", fromHex("02 04")));
  expect([await get("noise.averaging"), await get("noise.filter")]).toEqual(["medium", "binomial"]);
});

test("a reserved value is reported for its setting alone, and can be overwritten", async () => {
  const { type, controls, set, get } = await connectPhycam();
  await type("write CONTROL6 3");
  await type("write OUTPUT_CONTROL 0x53");
  const readings = await inFakeTime(controls.read());
  expect(readings["noise.filter"]!.error).toMatch(/reserved value 3/);
  expect(readings["noise.averaging"]).toEqual({ value: "off" });
  await set({ "noise.filter": "box", "output.depth": 12 });
  expect(await get("output.depth")).toBe("12");
});

test("what is not documented needs a confirmation on every route", async () => {
  const { controls, type, writes } = await connectPhycam();
  const attempts = [
    () => type("write CONTROL4 0"),
    () => type("write 0x40 1"),
    () => type("write 0xF0 1"),
    () => type("write CONTROL1 0x8003"),
    () => type("write CONTROL13 0x0030"),
    () => inFakeTime(controls.writeRegister("CONTROL9", fromHex("00 01"))),
    () => inFakeTime(controls.writeRegister("CONTROL13", fromHex("00 30"))),
    () => inFakeTime(controls.set("gpio.direction", 3)),
  ];
  for (const attempt of attempts) await expect(attempt()).rejects.toThrow(ConfirmationRequired);
  expect(writes()).toEqual([]);
});

test("the console's examples work, and any other line is a reply or a clear refusal", async () => {
  const { controls, type } = await connectPhycam();
  for (const line of controls.description.console.examples) expect(await type(line)).toMatch(/^\w+ = 0x/);
  for (const line of ["", "read", "read 256", "write 3 65536", "write 3 -1", "write 3 1.5", "read 1 2"]) {
    await expect(type(line), line).rejects.toThrow(/Type read|is not a/);
  }
  const word = fc.oneof(fc.nat(300).map(String), fc.string({ maxLength: 4 }));
  await fc.assert(
    fc.asyncProperty(fc.constantFrom("read", "write"), fc.array(word, { maxLength: 2 }), async (verb, words) => {
      await type([verb, ...words].join(" ")).catch((error) => expect(error).toBeInstanceOf(InputError));
    }),
  );
});
