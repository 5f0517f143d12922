import fc from "fast-check";
import { expect, test } from "vitest";
import { fromHex, toHex } from "../../src/core/hex";
import { checkValue } from "../../src/core/settings/check-value";
import type { RegisterField } from "../../src/core/settings/descriptors";
import { regionBetween, shownPart } from "../../src/core/settings/region-on-frame";
import { fieldText, withField } from "../../src/core/settings/register-fields";
import { region } from "../../src/core/settings/value";
import { trafficCsv } from "../../src/renderer/bring-up/traffic-csv";

const field = (rest: Partial<RegisterField>): RegisterField => ({
  name: "f",
  byteOffset: 0,
  byteLength: 2,
  type: "unsigned",
  ...rest,
});

test.each([
  [field({ bits: { low: 6, high: 9 } }), "big", "FF FF", "5", "FD 7F"],
  [field({ bits: { low: 6, high: 9 } }), "little", "00 00", "5", "40 01"],
  [field({ byteOffset: 1, type: "signed" }), "big", "11 00 00", "-2", "11 FF FE"],
  [field({ byteLength: 4, type: "float" }), "big", "00 00 00 00", "1.25", "3F A0 00 00"],
  [field({ byteLength: 8 }), "little", "00".repeat(8), "18446744073709551614", "FE FF FF FF FF FF FF FF"],
  [field({ byteOffset: 1, type: "bytes" }), "little", "11 00 00", "AB CD", "11 AB CD"],
] as const)("register field %# is written and read", (which, order, before, text, after) => {
  expect(toHex(withField(fromHex(before), which, order, text))).toBe(after);
  expect(fieldText(fromHex(after), which, order)).toBe(text);
});

test("a field takes hexadecimal and binary, and nothing that would spill into its neighbours", () => {
  const write = (text: string) => toHex(withField(fromHex("0000"), field({ bits: { low: 4, high: 7 } }), "big", text));
  expect([write("0xA"), write("0b11")]).toEqual(["00 A0", "00 30"]);
  for (const text of ["16", "-1", "1.5", ""]) expect(() => write(text)).toThrow("a whole number from 0 to 15");
});

test("any drag gives a region that the setting takes", () => {
  const spec = region({ width: 80, height: 64, minWidth: 8, minHeight: 8, margin: 1 });
  const place = fc.double({ min: -50, max: 150, noNaN: true });
  const point = fc.record({ x: place, y: place });
  fc.assert(fc.property(point, point, (from, to) => void checkValue("r", spec, regionBetween(spec, from, to))));
  expect(regionBetween(spec, { x: 30.9, y: 5.1 }, { x: 10.2, y: 20.5 })).toEqual({
    x: 10,
    y: 5,
    width: 21,
    height: 16,
  });
});

test("a cropped frame shows its crop, and an enlarged one the whole array", () => {
  const spec = region({ width: 80, height: 64 });
  const crop = { x: 8, y: 4, width: 40, height: 32 };
  expect(shownPart(spec, { width: 40, height: 32 }, crop)).toEqual(crop);
  expect(shownPart(spec, { width: 160, height: 128 }, crop)).toEqual({ x: 0, y: 0, width: 80, height: 64 });
});

test("exported traffic keeps a camera's text as text", () => {
  const exchange = { timeMs: 0, durationMs: 2, ok: true, request: "read a, b", requestHex: "01", replyHex: "02" };
  const rows = trafficCsv(["=1+1", "-5.5"].map((reply) => ({ ...exchange, reply }))).split("\r\n");
  expect(rows.slice(1, 3)).toEqual([
    `1970-01-01T00:00:00.000Z,2,true,"read a, b","'=1+1",01,02`,
    `1970-01-01T00:00:00.000Z,2,true,"read a, b",-5.5,01,02`,
  ]);
});
