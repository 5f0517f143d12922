import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { InputError } from "../../../src/core/errors";
import { fromHex, toHex } from "../../../src/core/hex";
import { lepton } from "../../../src/main/cameras/lepton/family";
import { profileOfPart } from "../../../src/main/cameras/lepton/models";
import { CciTransport } from "../../../src/main/cameras/lepton/protocol/cci-transport";
import { CommandLink } from "../../../src/main/cameras/lepton/protocol/command-link";
import { commands, oem, sys } from "../../../src/main/cameras/lepton/protocol/commands";
import { commandIdAt, controlOf } from "../../../src/main/cameras/lepton/protocol/extension-units";
import { decodePayload, encodePayload, textOf } from "../../../src/main/cameras/lepton/protocol/payload";
import { connectSimulated, inFakeTime, useFakeTime } from "../../support/simulated-camera";

/** A link to a camera that answers each register with fixed bytes, and the writes that it gets. */
function scripted(replies: (register: string, length: number) => Uint8Array) {
  const writes: string[] = [];
  const transfer = async (write: Uint8Array, length: number) => {
    if (length === 0) writes.push(toHex(write));
    return length === 0 ? new Uint8Array(0) : replies(toHex(write), length);
  };
  return { writes, link: new CommandLink(new CciTransport({ transfer, close: async () => {} }, "i2c"), () => {}) };
}

function registers(values: Record<string, string>) {
  return scripted((register, length) => {
    const bytes = new Uint8Array(length);
    bytes.set(fromHex({ "00 02": "00 06", ...values }[register] ?? ""));
    return bytes;
  });
}

test("a set writes its data low word first, then its length in words, then the command", async () => {
  const { link, writes } = registers({});
  await link.send({ word: 0x4855, data: fromHex("05 00 00 00"), replyBytes: 0 });
  expect(writes).toEqual(["00 08 00 05 00 00", "00 06 00 02", "00 04 48 55"]);
});

test("a run has length 0, and a palette goes through the block buffer", async () => {
  const { link, writes } = registers({});
  await link.send({ word: 0x0242, data: new Uint8Array(0), replyBytes: 0 });
  await link.send({ word: 0x0309, data: new Uint8Array(1024), replyBytes: 0 });
  expect(writes.map((write) => write.slice(0, 11))).toEqual([
    ...["00 06 00 00", "00 04 02 42"],
    ...["F8 00 00 00", "00 06 02 00", "00 04 03 09"],
  ]);
});

test("text comes with each pair of bytes swapped", async () => {
  const { link } = registers({ "00 08": "30 35 2D 30 37 30 31 37" });
  expect(textOf(await link.getBytes(oem.partNumber))).toBe("500-0771");
});

test("the CRC of a reply takes the low byte of each word first", async () => {
  // The bytes "12345678", whose CRC-16/XMODEM is 0x9015.
  const data = "32 31 34 33 36 35 38 37";
  await expect(registers({ "00 08": data, "00 28": "90 15" }).link.getBytes(sys.flirSerial)).resolves.toHaveLength(8);
  await expect(registers({ "00 08": data, "00 28": "90 16" }).link.getBytes(sys.flirSerial)).rejects.toThrow("damaged");
});

test("status 0xF906 is error -7, and the stale data is not taken", async () => {
  const { link } = registers({ "00 02": "F9 06", "00 08": "30 35" });
  await expect(link.get(sys.housingTemp)).rejects.toThrow(/refused get sys.housingTemp.*does not know.*error -7/);
});

test("the temperature step is word 14 of the FFC mode", () => {
  const words = Object.assign(new Uint16Array(16), { 10: 0xbf20, 11: 2, 14: 150, 15: 52 });
  expect(decodePayload(sys.ffcMode.fields, new Uint8Array(words.buffer))).toMatchObject({
    period: 180000,
    tempDelta: 150,
    imminentDelay: 52,
  });
});

test("every payload survives a round trip", () => {
  const numeric = commands.filter(({ fields }) => fields.every(({ type }) => typeof type !== "number"));
  fc.assert(
    fc.property(fc.constantFrom(...numeric), fc.uint8Array({ minLength: 32, maxLength: 32 }), (command, random) => {
      const bytes = random.slice(0, command.byteLength);
      const values = decodePayload(command.fields, bytes);
      expect(encodePayload(command.fields, values, new Uint8Array(bytes.length))).toEqual(bytes);
    }),
  );
});

test("any bytes on the bus give a reply or a clear error", async () => {
  useFakeTime();
  await fc.assert(
    fc.asyncProperty(fc.uint8Array({ minLength: 7, maxLength: 41 }), async (noise) => {
      let at = 0;
      const { link } = scripted((_, length) => new Uint8Array(length).map(() => noise[at++ % noise.length]!));
      const outcome = await inFakeTime(link.getBytes(sys.status)).catch((error) => error);
      expect(outcome instanceof InputError || outcome.length === 8).toBe(true);
    }),
    { numRuns: 40 },
  );
});

test("commands map to PureThermal's units and selectors", () => {
  expect([0x4ecc, 0x0242, 0x485e].map(controlOf)).toEqual([
    { unit: 5, selector: 52 },
    { unit: 6, selector: 17 },
    { unit: 4, selector: 24 },
  ]);
  expect(commandIdAt(21, 21)).toBe(0x4ecc);
});

test("early PureThermal firmware is reached through the modules' units, with one byte for a run", async () => {
  const { controls, device } = await connectSimulated(lepton, "lepton-3.5", {
    variant: { link: "usb", firmware: "1.0" },
  });
  const sets = vi.spyOn(device.video!, "setExtension");
  await inFakeTime(controls.set("spot.region", "10,20,2,3"));
  await inFakeTime(controls.run("ffc.run"));
  expect(sets.mock.calls.map(([unit, selector, bytes]) => [unit, selector, toHex(bytes)])).toEqual([
    [5, 52, "14 00 0A 00 16 00 0B 00"],
    [6, 17, "00"],
  ]);
  await expect(inFakeTime(controls.sendConsoleLine("set agc.enable 07000000"))).rejects.toThrow("set agc.enable.");
});

test("later firmware keeps the camera's error code", async () => {
  const { controls, device } = await connectSimulated(lepton, "lepton-3.5", { variant: { link: "usb" } });
  const sets = vi.spyOn(device.video!, "setExtension");
  await expect(inFakeTime(controls.sendConsoleLine("set rad.enable 07000000"))).rejects.toThrow("error -3");
  const [unit, selector, bytes] = sets.mock.calls[0]!;
  expect([unit, selector, bytes.length, toHex(bytes.slice(0, 6))]).toEqual([254, 1, 516, "11 4E 04 00 07 00"]);
});

test("part numbers match by prefix, and an FS1 is no 3.5", () => {
  const labels = ["500-0758-99", "500-0771-FS1", "500-0771-01", "500-0999-01"].map(
    (part) => profileOfPart(part)?.label,
  );
  expect(labels).toEqual(["Lepton 3.1R", "Lepton FS1", "Lepton 3.5", undefined]);
});
