import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { InputError } from "../../../src/core/errors";
import { fromHex, toHex } from "../../../src/core/hex";
import { conversionFor } from "../../../src/core/radiometry/conversion";
import { joinBytes } from "../../../src/core/words";
import { Settling } from "../../../src/main/cameras/infiray/settling";
import { Client } from "../../../src/main/cameras/infiray-usb/client";
import { type CommandName, commands } from "../../../src/main/cameras/infiray-usb/commands";
import { Device } from "../../../src/main/cameras/infiray-usb/device";
import { decoder } from "../../../src/main/cameras/infiray-usb/video";
import { Options } from "../../../src/main/cameras/options";
import type { UsbLink } from "../../../src/main/transports/links";
import { decodeInChunks } from "../../support/decode-in-chunks";
import { inFakeTime, useFakeTime } from "../../support/simulated-camera";

/** A link that gives these statuses and then the last for ever, and notes every other transfer. */
function scripted(result: Uint8Array, statuses = [0]) {
  const transfers: string[] = [];
  const link: UsbLink = {
    async controlOut({ index, ...setup }, bytes) {
      expect(setup).toEqual({ requestType: 0x41, request: 0x45, value: 0x78 });
      transfers.push(`${index.toString(16)} ${toHex(bytes)}`);
    },
    async controlIn({ index, ...setup }, length) {
      expect(setup).toEqual({ requestType: 0xc1, request: 0x44, value: 0x78 });
      if (index === 0x0200) return Uint8Array.of(statuses.length > 1 ? statuses.shift()! : statuses[0]!);
      transfers.push(`${index.toString(16)} read ${length}`);
      return result.slice(0, length);
    },
    close: async () => {},
  };
  const client = new Client(link, () => {});
  return { transfers, client, device: new Device(client, new Settling()) };
}

const ZEROS = "1d08 00 00 00 00 00 00 00 00";

test.each([
  ["nuc", "offset", ["1d00 0D C1 00 00 00 00 00 00"]],
  ["shutterAllowed", true, ["1d00 0C 41 01 00 00 00 00 00"]],
  ["shutterClosed", true, ["1d00 0C 42 01 00 00 00 00 00"]],
  ["autoShutter", "manual", ["9d00 14 C2 00 00 00 00 00 00", ZEROS]],
  ["gain", "high", ["9d00 14 C5 00 05 00 00 00 01", ZEROS]],
  ["emissivity", 122 / 128, ["9d00 14 C5 00 03 00 00 00 7A", ZEROS]],
  ["distance", 0.25, ["9d00 14 C5 00 00 00 00 00 20", ZEROS]],
  ["palette", "iron", ["9d00 09 C4 00 00 00 00 00 01", "1d08 03"]],
] as const)("golden vector: write %s %s", async (name, value, expected) => {
  const { client, transfers } = scripted(new Uint8Array());
  await client.send(commands[name].write!.request(commands[name].value!.encode(value)));
  expect(transfers).toEqual(expected);
});

test.each([
  ["shutterClosed", "01 01", false, ["1d00 0C 83 00 00 00 00 00 02", "1d08 read 2"]],
  ["emissivity", "00 7A", 122 / 128, ["9d00 14 85 00 03 00 00 00 00", "1d08 00 00 00 00 00 00 00 02", "1d10 read 2"]],
  ["airTemperature", "01 2C", 26.85, ["9d00 14 85 00 02 00 00 00 00", "1d08 00 00 00 00 00 00 00 02", "1d10 read 2"]],
  ["palette", "0B", "black-hot", ["1d00 09 84 00 00 00 00 00 01", "1d08 read 1"]],
  ["partNumber", `5032 00 ${"58".repeat(45)}`, "P2", ["1d00 05 84 06 00 00 00 00 30", "1d08 read 48"]],
] as const)("golden vector: read %s", async (name, result, value, expected) => {
  const { device, transfers } = scripted(fromHex(result));
  expect([await device.read(name), transfers]).toEqual([value, expected]);
});

test("nothing is sent to a busy camera, and no result is fetched from one", async () => {
  useFakeTime();
  const { device, transfers } = scripted(fromHex("03"), [1, 0, 2, 3, 0]);
  const reading = device.read("palette");
  await vi.advanceTimersByTimeAsync(1);
  expect(transfers).toHaveLength(0);
  await vi.advanceTimersByTimeAsync(4);
  expect(transfers).toHaveLength(1);
  expect(await inFakeTime(reading)).toBe("iron");
  await expect(inFakeTime(scripted(fromHex("03"), [1]).device.read("palette"))).rejects.toThrow("stays busy");
});

test("a status above 3 is a refusal", async () => {
  await expect(scripted(fromHex("03"), [0, 4]).device.read("palette")).rejects.toThrow('refused "read palette"');
});

test("any result gives a value or a clear error", async () => {
  const readable = (Object.keys(commands) as CommandName[]).filter((name) => commands[name].read);
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...readable),
      fc.uint8Array({ maxLength: 60, size: "max" }),
      async (name, result) => {
        await scripted(result)
          .device.read(name)
          .then(
            (value) => expect(value).not.toBeNaN(),
            (error) => expect(error).toBeInstanceOf(InputError),
          );
      },
    ),
  );
});

const layout = (options: string) => decoder("infiray-usb", Options.parse("infiray-usb", options), undefined);

test.each([0, 2])("with %d extra rows, A8 48 is 17.475 °C in any chunking, and a partial frame is counted", (extra) => {
  const frame = fromHex(`${"7880".repeat(49152)}${"0000".repeat(256 * extra)}${"A848".repeat(49152)}`);
  fc.assert(
    fc.property(fc.integer({ min: 100, max: 300_000 }), (chunk) => {
      const { frames, damaged } = decodeInChunks(
        layout(`size=256x${384 + extra}`),
        joinBytes([frame, frame, frame.subarray(9)]),
        [chunk],
      );
      expect([frames.length, damaged, frames[1]!.counts.every((word) => word === 18600)]).toEqual([2, 1, true]);
      expect(conversionFor(frames[1]!.calibration).table[18600]! - 273.15).toBeCloseTo(17.475, 3);
    }),
    { numRuns: 10 },
  );
});

test("any repeating bytes give counts with a reason, or a frame that is not absurdly cold", () => {
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 0xffff }), (word) => {
      const [frame] = layout("size=256x384").push(new Uint8Array(new Uint16Array(256 * 384).fill(word).buffer));
      expect(frame!.calibration.kind).toBe(word / 64 - 273.15 < -60 ? "none" : "linear");
    }),
  );
});

test("the size must be one of the two", () => {
  expect(() => layout("size=256x192")).toThrow("256x384 or 256x386");
  expect(() => layout("")).toThrow("needs the option size");
});
