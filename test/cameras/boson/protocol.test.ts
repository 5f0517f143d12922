import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../../src/core/errors";
import { fromHex, toHex } from "../../../src/core/hex";
import { joinBytes } from "../../../src/core/words";
import { parsePartNumber } from "../../../src/main/cameras/boson/driver/identity";
import { bosonModule } from "../../../src/main/cameras/boson/module";
import { BosonClient } from "../../../src/main/cameras/boson/protocol/client";
import { commands, setterOf } from "../../../src/main/cameras/boson/protocol/commands";
import { byteLengthOf, decodeFields, encodeFields, parseFields } from "../../../src/main/cameras/boson/protocol/fields";
import {
  encodePacket,
  type Packet,
  PacketReader,
  REQUEST_STATUS,
} from "../../../src/main/cameras/boson/protocol/packet";
import { crc16 } from "../../../src/main/cameras/crc16";
import { circuitBoard } from "../../../src/main/simulation/scenes/circuit-board";
import { inFakeTime, useFakeTime } from "../../support/simulated-camera";
import { goldenVectors } from "./golden-vectors";

test("the CRC gives the published check value", () => {
  expect(crc16(new TextEncoder().encode("123456789"), 0x1d0f)).toBe(0xe5cc);
});

function scriptedClient(answer: (request: Uint8Array) => Uint8Array, firstSequence = 1) {
  let deliver = (_bytes: Uint8Array) => {};
  const link = {
    write: async (bytes: Uint8Array) => deliver(answer(bytes)),
    listen: (onData: typeof deliver) => {
      deliver = onData;
    },
    setBaudRate: async () => {},
    close: async () => {},
  };
  return new BosonClient(link, { path: "port", baudRate: 921_600, logExchange: () => {}, firstSequence });
}

const u32 = fc.integer({ min: 0, max: 0xffffffff });
const awkwardBytes = fc
  .array(fc.oneof(fc.constantFrom(0x8e, 0x9e, 0xae), fc.nat(255)), { maxLength: 756 })
  .map((bytes) => Uint8Array.from(bytes));
const packets: fc.Arbitrary<Packet> = fc.record({ sequence: u32, id: u32, status: u32, data: awkwardBytes });

test.each(goldenVectors)(
  "golden vector: $name, sequence $sequence",
  async ({ name, sequence, values, request, reply, result }) => {
    const sent: string[] = [];
    const client = scriptedClient((bytes) => {
      sent.push(toHex(bytes));
      return fromHex(reply);
    }, sequence);
    if (typeof result === "string") await expect(client.call(name, ...values)).rejects.toThrow(result);
    else expect(await client.call(name, ...values)).toEqual(result);
    expect(sent).toEqual([request]);
  },
);

test.each([2, 4, 5, 6, 7, 8, 9, 10, 13, 15].map((index) => goldenVectors[index]!))(
  "the simulator answers $name as the SDK frames it",
  ({ request, reply }) => {
    const { serial } = bosonModule.simulate("boson-640", { scene: circuitBoard, seed: 1, variant: {} });
    expect(serial!.receive(fromHex(request)).map(({ bytes }) => toHex(bytes))).toEqual([reply]);
  },
);

test("packets survive noise before them and any chunking", () => {
  fc.assert(
    fc.property(
      fc.array(packets, { maxLength: 4 }),
      fc.uint8Array(),
      fc.integer({ min: 1, max: 50 }),
      (sent, noise, chunk) => {
        const wire = joinBytes([noise, ...sent.map(encodePacket)]);
        const reader = new PacketReader();
        const received: Packet[] = [];
        for (let at = 0; at < wire.length; at += chunk) received.push(...reader.push(wire.subarray(at, at + chunk)));
        expect(received).toEqual(sent);
      },
    ),
  );
});

test("a packet with a flipped bit is dropped", () => {
  fc.assert(
    fc.property(packets, fc.nat(), fc.nat(7), (packet, place, bit) => {
      const wire = encodePacket(packet);
      wire[place % wire.length]! ^= 1 << bit;
      expect(new PacketReader().push(wire)).toEqual([]);
    }),
  );
});

test("other channels are skipped", () => {
  const body = Uint8Array.of(1, ...new Uint8Array(12));
  const crc = crc16(body, 0x1d0f);
  const reader = new PacketReader();
  expect(reader.push(Uint8Array.of(0x8e, ...body, crc >> 8, crc & 0xff, 0xae))).toEqual([]);
  expect(reader.corrupt).toBe(0);
});

test("an echo, an earlier reply and a reply to another command are all passed over", async () => {
  const { id } = commands.bosonGetCameraSN;
  const reply = (sequence: number, to: number, value: number) =>
    encodePacket({ sequence, id: to, status: 0, data: Uint8Array.of(0, 0, 0, value) });
  const client = scriptedClient(
    (request) => joinBytes([request, reply(6, id, 1), reply(7, id + 4, 2), reply(7, id, 3)]),
    7,
  );
  expect(await client.number("bosonGetCameraSN")).toBe(3);
});

test("fields come back as they were sent", () => {
  const fields = parseFields("a:u8 b:i8 c:u16 d:i16 e:u32 f:i32 g:text16");
  const signed = (bits: number) => fc.integer({ min: -(2 ** (bits - 1)), max: 2 ** (bits - 1) - 1 });
  fc.assert(
    fc.property(
      fc.tuple(fc.nat(255), signed(8), fc.nat(0xffff), signed(16), u32, signed(32), fc.string({ maxLength: 15 })),
      (values) => {
        expect(decodeFields(fields, encodeFields(fields, values))).toEqual(values);
      },
    ),
  );
  expect(() => encodeFields(parseFields("a:u8"), [256])).toThrow("from 0 to 255");
  expect(() => encodeFields(parseFields("a:text4"), ["éé"])).toThrow("holds 3 bytes, not 4");
});

test("every setter takes its getter's request and reply", () => {
  for (const getter of Object.values(commands)) {
    const shape = (fields: typeof getter.reply) => fields.map(({ type, byteLength }) => `${type}${byteLength}`);
    const setter = setterOf(getter);
    if (setter) expect(shape(setter.request), setter.name).toEqual(shape([...getter.request, ...getter.reply]));
  }
});

test("any reply gives a result or a plain error", async () => {
  useFakeTime();
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...Object.values(commands).filter(({ request }) => request.length === 0)),
      fc.constantFrom(0, 0, 0x203, 9999),
      awkwardBytes,
      fc.boolean(),
      async ({ name, id, reply }, status, bytes, fitted) => {
        const data = fitted ? Uint8Array.from({ length: byteLengthOf(reply) }, (_, at) => bytes[at] ?? 0xff) : bytes;
        const outcome = await inFakeTime(
          scriptedClient(() => encodePacket({ sequence: 1, id, status, data })).call(name),
        ).catch((error) => error);
        if (status === 0 && data.length === byteLengthOf(reply)) expect(outcome).toHaveLength(reply.length);
        else expect(outcome).toBeInstanceOf(InputError);
      },
    ),
  );
});

test("the simulator answers any request once, and still makes frames", () => {
  useFakeTime();
  const { serial, video } = bosonModule.simulate("boson-320", { scene: circuitBoard, seed: 1, variant: {} });
  const fuzzed = Object.values(commands).filter(({ name }) => !/Reboot|ExtSync|FrameSkip/.test(name));
  fc.assert(
    fc.property(
      fc.constantFrom(...fuzzed),
      fc.uint8Array({ minLength: 256, maxLength: 256 }),
      fc.boolean(),
      ({ id, request }, bytes, small) => {
        const data = bytes
          .map((byte, at) => (small ? (at % 4 === 3 ? byte % 8 : 0) : byte))
          .slice(0, byteLengthOf(request));
        expect(serial!.receive(encodePacket({ sequence: 1, id, status: REQUEST_STATUS, data }))).toHaveLength(1);
      },
    ),
    { numRuns: 1500 },
  );
  for (const mode of video!.modes()) {
    video!.start(mode);
    expect(video!.capture(Date.now())!.length).toBeGreaterThan(mode.width * mode.height);
  }
});

test("part numbers give the sensor, lens, speed and shutter", () => {
  expect(parsePartNumber("20640A032-6IARX")).toEqual({
    size: { width: 640, height: 512 },
    shutter: true,
    slow: false,
    horizontalFovDeg: 32,
  });
  expect(parsePartNumber("21640AS50-9PAAX")).toMatchObject({ shutter: false, slow: true, horizontalFovDeg: 50 });
  expect(parsePartNumber("20320H092")).toMatchObject({ size: { width: 320, height: 256 }, horizontalFovDeg: 92 });
  expect(parsePartNumber("OEM-7")).toEqual({});
});
