import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeMessage, encodeMessage } from "../../src/api/message-codec";
import { UsageError } from "../../src/core/errors";

const typedArray = fc.oneof(fc.uint8Array(), fc.uint16Array(), fc.uint32Array(), fc.float32Array(), fc.float64Array());

test("a message is laid out as documented", () => {
  const json = '{"a":{"$array":["u16",0,2]}}';
  const expected = [json.length, 0, 0, 0, ...Buffer.from(json), 0x01, 0x02, 0x03, 0x04, 0, 0, 0, 0];
  expect([...(encodeMessage({ a: Uint16Array.of(0x0201, 0x0403) }) as Uint8Array)]).toEqual(expected);
  expect(encodeMessage({ a: 1 })).toBe('{"a":1}');
});

test("text and arrays come back whole, wherever the message lies in memory", () => {
  fc.assert(
    fc.property(fc.string({ unit: "grapheme" }), typedArray, typedArray, fc.nat(7), (text, first, second, shift) => {
      const encoded = encodeMessage({ text, first, inner: [second] }) as Uint8Array;
      const pool = new Uint8Array(encoded.length + 16);
      pool.set(encoded, shift);
      expect(decodeMessage(pool.subarray(shift, shift + encoded.length))).toEqual({ text, first, inner: [second] });
    }),
  );
});

test("an array cannot reach past its message into the memory behind it", () => {
  const encoded = encodeMessage({ a: new Uint8Array(16) }) as Uint8Array;
  expect(() => decodeMessage(encoded.subarray(0, encoded.length - 1))).toThrow(UsageError);
});

test("a damaged message is decoded or refused in words", () => {
  const whole = encodeMessage({ type: "frame", counts: new Uint16Array(12), more: new Float64Array(3) }) as Uint8Array;
  const changes = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
  let refused = 0;
  fc.assert(
    fc.property(changes, fc.nat(whole.length), (bytes, cut) => {
      const damaged = whole.slice();
      for (const [at, value] of bytes) damaged[at] = value;
      try {
        decodeMessage(damaged.subarray(0, whole.length - (cut % 3 === 0 ? cut : 0)));
      } catch (error) {
        expect(error).toBeInstanceOf(UsageError);
        refused++;
      }
    }),
  );
  expect(refused).toBeGreaterThan(0);
});
