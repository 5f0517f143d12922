import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import type { Frame } from "../../src/core/frame";
import { takeReadings } from "../../src/core/measure/readings";
import { conversionFor } from "../../src/core/radiometry/conversion";
import { derivedImage } from "../../src/core/radiometry/derived-image";
import { valueFormat } from "../../src/core/value-format";
import { graybody } from "../support/built-program";
import { exported, largestDifference, open, rampFrame, readAll } from "./support/frames";

const quantity = { unit: "deltaK", label: "Rise since the start" } as const;
const values = Array.from({ length: 192 }, (_, index) => (index - 50) * 0.0125);
const frame: Frame = { ...rampFrame(0, 1), ...derivedImage(values, quantity) };

function valuesOf({ counts, calibration }: Frame): number[] {
  const { table } = conversionFor(calibration);
  return Array.from(counts, (count) => table[count]!);
}

test("readings are in the quantity's unit, whatever the emissivity", () => {
  expect(takeReadings(frame, { regions: [], parameters: { emissivity: 0.5 } })).toMatchObject({
    unit: "deltaK",
    frame: { min: expect.closeTo(-0.625, 5), max: expect.closeTo(1.7625, 5), underRange: 0, overRange: 0 },
  });
});

test("a difference scales with the user's unit but does not shift", () => {
  expect(valueFormat("deltaK", "C").text(-2)).toBe("−2.000 K");
  expect(valueFormat("deltaK", "F").text(10)).toBe("18.000 Δ°F");
  expect(valueFormat("deltaK", "F").fromUser(18)).toBe(10);
  expect(valueFormat("deg", "F").text(45)).toBe("45.0°");
  expect(valueFormat("s", "F").text(1.5)).toBe("1.500 s");
});

test.each([".tif", ".csv"])("%s reads back with its unit and label", async (ending) => {
  const [read] = await readAll(await open((await exported(ending, [frame])).path));
  expect(read!.calibration).toMatchObject({ kind: "derived", ...quantity });
  expect(largestDifference(valuesOf(read!), values)).toBeLessThan(1e-4);
});

test("pixels without a value stay marked in a TIFF", async () => {
  const holed = { ...frame, ...derivedImage([Number.NaN, Number.POSITIVE_INFINITY, ...values.slice(2)], quantity) };
  const [read] = await readAll(await open((await exported(".tif", [holed])).path));
  expect(takeReadings(read!, { regions: [], parameters: {} }).frame).toMatchObject({ withoutValue: 2 });
});

test("pixels out of range stay marked in a TIFF, beside one without a value", async () => {
  const marks = [Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  const marked = { ...frame, ...derivedImage([...marks, ...values.slice(3)], quantity, "out-of-range") };
  const [read] = await readAll(await open((await exported(".tif", [marked])).path));
  const figures = takeReadings(read!, { regions: [], parameters: {} }).frame;
  expect(figures).toMatchObject({ withoutValue: 1, underRange: 1, overRange: 1 });
});

test("NPY holds the values unshifted, and FLIR's formats refuse them", async () => {
  const { path, warnings } = await exported(".npy", [frame]);
  expect(readFileSync(path).readFloatLE(128)).toBeCloseTo(-0.625, 5);
  expect(warnings).toEqual([expect.stringContaining("not °C")]);
  await expect(exported(".jpg", [frame])).rejects.toThrow(/holds "Rise since the start", which .tif can hold/);
});

test("measure names the unit and the quantity", async () => {
  const { stdout } = await graybody(["measure", (await exported(".tif", [frame])).path, "--json"]);
  expect(JSON.parse(stdout)).toMatchObject({ unit: "deltaK", quantity: quantity.label, min: -0.625, max: 1.7625 });
});
