import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../../src/core/errors";
import { fromHex, toHex } from "../../../src/core/hex";
import type { Value } from "../../../src/core/settings/value";
import { joinBytes } from "../../../src/core/words";
import {
  type CommandName,
  commandSets,
  commands,
  decodeReading,
  identify,
  readRequest,
  writeRequest,
} from "../../../src/main/cameras/c256/protocol/commands";
import {
  encodeReply,
  encodeRequest,
  PacketReader,
  REPLY_START,
  type Request,
  replyTo,
} from "../../../src/main/cameras/c256/protocol/packets";

function answer(request: Request, hex: string) {
  const [packet, ...more] = new PacketReader(REPLY_START).push(fromHex(hex));
  expect([packet?.intact, more]).toEqual([true, []]);
  return replyTo(request, packet!.body);
}

// The examples of the MicroIII and F384/F640 command manuals.
const writes: [CommandName, Value | undefined, string, string?][] = [
  ["output", "cds3", "AA 06 01 5D 02 05 40 55 EB AA", "55 04 5D 33 01 EA EB AA"],
  ["output", "cds2", "AA 06 01 5D 02 05 80 95 EB AA"],
  ["output", "lvcmos", "AA 06 01 5D 02 02 00 12 EB AA"],
  ["save", undefined, "AA 04 01 7F 02 30 EB AA", "55 04 7F 33 01 0C EB AA"],
  ["source", "drc", "AA 05 01 5C 01 02 0F EB AA", "55 04 5C 33 01 E9 EB AA"],
  ["nuc", "shutter", "AA 05 01 11 02 81 44 EB AA", "55 04 11 33 01 9E EB AA"],
  ["autoNuc", "auto", "AA 05 01 01 01 01 B3 EB AA", "55 04 01 33 01 8E EB AA"],
  ["nucPeriod", 10, "AA 05 01 03 01 0A BE EB AA", "55 04 03 33 01 90 EB AA"],
  ["nucDrift", 1.5, "AA 05 01 04 01 0F C4 EB AA", "55 04 04 33 01 91 EB AA"],
  ["palette", "iron", "AA 05 01 42 02 04 F8 EB AA", "55 04 42 33 01 CF EB AA"],
  ["mirror", "vertical", "AA 05 01 4C 01 04 01 EB AA", "55 04 4C 33 01 D9 EB AA"],
  ["agcMode", "manual", "AA 05 01 1F 01 00 D0 EB AA", "55 04 1F 33 01 AC EB AA"],
  ["contrast", 139, "AA 05 01 22 01 8B 5E EB AA", "55 04 22 33 01 AF EB AA"],
  ["brightness", 208, "AA 06 01 23 01 D0 00 A5 EB AA", "55 04 23 33 01 B0 EB AA"],
  ["dde", true, "AA 05 01 1A 02 01 CD EB AA", "55 04 1A 33 01 A7 EB AA"],
  ["ddeLevel", 2, "AA 05 01 19 01 03 CD EB AA", "55 04 19 33 01 A6 EB AA"],
  ["noiseFilter", true, "AA 05 01 1B 02 01 CE EB AA", "55 04 1B 33 01 A8 EB AA"],
  ["freeze", true, "AA 05 01 3E 02 01 F1 EB AA", "55 04 3E 33 01 CB EB AA"],
  ["gain", "low", "AA 05 07 01 01 01 B9 EB AA", "55 05 07 01 33 01 96 EB AA"],
  ["unit", "c", "AA 05 07 02 01 00 B9 EB AA", "55 05 07 02 33 01 97 EB AA"],
  ["emissivity", 0.98, "AA 08 07 12 01 48 26 00 00 3A EB AA", "55 05 07 12 33 01 A7 EB AA"],
  ["distance", 6, "AA 08 07 13 01 60 EA 00 00 17 EB AA", "55 05 07 13 33 01 A8 EB AA"],
  ["reflectedTemperature", 30, "AA 08 07 0F 01 E0 93 04 00 40 EB AA", "55 05 07 0F 33 01 A4 EB AA"],
  ["airTemperature", 25, "AA 08 07 10 01 90 D0 03 00 2D EB AA", "55 05 07 10 33 01 A5 EB AA"],
  ["transmission", 0.45, "AA 08 07 11 01 94 11 00 00 70 EB AA", "55 05 07 11 33 01 A6 EB AA"],
  ["humidity", 0.45, "AA 08 07 11 01 94 11 00 00 70 EB AA"],
  ["applyEnvironment", undefined, "AA 05 07 18 01 00 CF EB AA", "55 05 07 18 33 01 AD EB AA"],
  ["factoryReset", undefined, "AA 05 01 82 02 00 34 EB AA", "55 04 82 33 01 0F EB AA"],
  ["baudRate", "115200", "AA 06 01 77 02 10 00 3A EB AA", "55 04 77 33 01 04 EB AA"],
  ["nucF", "shutter", "AA 06 01 02 02 01 01 B7 EB AA"],
  ["nucF", "scene", "AA 06 01 02 02 00 02 B7 EB AA"],
  ["brightnessF", 17, "AA 05 01 36 01 11 F8 EB AA"],
  ["contrastF", 5, "AA 05 01 37 01 05 ED EB AA"],
  ["detailF", 5, "AA 05 01 38 01 05 EE EB AA"],
  ["spatialFilterF", 5, "AA 05 01 39 01 05 EF EB AA"],
  ["temporalFilterF", 5, "AA 05 01 3A 01 05 F0 EB AA"],
];

const reads: [CommandName, string, string?, Value?][] = [
  ["emissivity", "AA 05 07 12 00 00 C8 EB AA", "55 08 07 12 33 48 26 00 00 17 EB AA", 0.98],
  ["mean", "AA 05 07 2A 00 00 E0 EB AA", "55 08 07 2A 33 43 01 00 00 05 EB AA", 32.3],
  ["centre", "AA 05 07 2C 00 00 E2 EB AA"],
  ["detectorTemperature", "AA 04 01 C3 00 72 EB AA", "55 05 C3 33 CB 11 2C EB AA", 45.55],
  ["coreTemperature", "AA 04 01 7C 00 2B EB AA", "55 05 7C 33 75 12 90 EB AA", 47.25],
  ["partNumber", "AA 04 01 70 00 1F EB AA"],
  ["serialNumber", "AA 04 01 71 00 20 EB AA"],
  ["width", "AA 04 01 72 00 21 EB AA"],
];

describe("golden vectors", () => {
  test.each(writes)("write %s %s", (name, value, requestHex, replyHex) => {
    const request = writeRequest(name, value);
    expect(toHex(encodeRequest(request))).toBe(requestHex);
    if (!replyHex) return;
    expect(answer(request, replyHex)).toEqual({ data: Uint8Array.of(1) });
    expect(toHex(encodeReply(request, Uint8Array.of(1)))).toBe(replyHex);
  });

  test.each(reads)("read %s", (name, requestHex, replyHex = undefined, value = undefined) => {
    expect(toHex(encodeRequest(readRequest(name)))).toBe(requestHex);
    if (!replyHex) return;
    const reply = answer(readRequest(name), replyHex) as { data: Uint8Array };
    expect(decodeReading(name, reply.data)).toBe(value);
  });

  test.each(["55 04 FF 33 FD 88 EB AA", "55 05 FF FF 33 FD 88 EB AA"])("the error %s", (hex) => {
    expect(answer(readRequest("emissivity"), hex)).toEqual({ errorCode: 0xfd });
  });
});

test("a detector below freezing reads negative", () => {
  expect(decodeReading("detectorTemperature", fromHex("0C FE"))).toBe(-5);
});

test("replies to the same code in another group are not taken", () => {
  expect(answer(writeRequest("gain", "low"), "55 04 01 33 01 8E EB AA")).toBeUndefined();
  expect(answer(writeRequest("autoNuc", "auto"), "55 05 07 01 33 01 96 EB AA")).toBeUndefined();
});

test("replies survive any chunking, end bytes in their data, and unasked alarms between them", () => {
  const request = readRequest("emissivity");
  const alarm = fromHex("AA 05 07 55 01 01 0D EB AA");
  const data = fc.array(fc.constantFrom(0xeb, 0xaa, 0x55, 0x33, 0x04, 0x00), { minLength: 1, maxLength: 64 });
  fc.assert(
    fc.property(fc.array(data, { maxLength: 4 }), fc.integer({ min: 1, max: 40 }), (sent, step) => {
      const bytes = joinBytes(sent.flatMap((each) => [alarm, encodeReply(request, Uint8Array.from(each))]));
      const reader = new PacketReader(REPLY_START);
      const received = [];
      for (let at = 0; at < bytes.length; at += step) received.push(...reader.push(bytes.subarray(at, at + step)));
      expect(received.map(({ body }) => replyTo(request, body))).toEqual(
        sent.map((each) => ({ data: Uint8Array.from(each) })),
      );
    }),
  );
});

test("no reply with a flipped bit passes for intact", () => {
  const reply = fromHex("55 08 07 12 33 48 26 00 00 17 EB AA");
  for (let bit = 0; bit < reply.length * 8; bit++) {
    const corrupt = reply.map((byte, at) => (at === bit >> 3 ? byte ^ (1 << (bit & 7)) : byte));
    expect(new PacketReader(REPLY_START).push(corrupt).filter(({ intact }) => intact)).toEqual([]);
  }
});

test("any data gives a reading or a clear error, and any request is known or not", () => {
  const names = fc.constantFrom(...(Object.keys(commands) as CommandName[]));
  const reached = { known: 0, read: 0 };
  fc.assert(
    fc.property(
      names,
      // Mostly short and small, or hardly a request would be a known one.
      fc.oneof(fc.uint8Array({ maxLength: 10 }), fc.uint8Array({ maxLength: 2, max: 2 })),
      fc.nat(2),
      fc.constantFrom(...commandSets),
      (name, bytes, operation, set) => {
        const request = { ...readRequest(name), operation, parameters: bytes };
        const known = identify(request, set);
        if (known) reached.known++;
        if (known)
          expect(known.isRead ? readRequest(known.name) : writeRequest(known.name, known.written)).toEqual(request);
        let reading: Value;
        try {
          reading = decodeReading(name, bytes);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          return;
        }
        expect(reading).not.toBeNaN();
        reached.read++;
      },
    ),
    { numRuns: 1000 },
  );
  expect(Math.min(reached.known, reached.read)).toBeGreaterThan(10);
});
