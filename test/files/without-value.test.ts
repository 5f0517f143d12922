import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { frameFigures } from "../../src/core/measure/figures";
import { conversionFor } from "../../src/core/radiometry/conversion";
import { exported, open, readAll, saved } from "./support/frames";

// The first row, the last column and the last row have no value, which is where a reader might take them for padding.
const TEXT = "NaN,NaN,NaN,NaN\n20.5,30.5,inf,NaN\n25.5,,35.5,NaN\nNaN,NaN,NaN,NaN\n";
const firstOf = async (path: string) => (await readAll(await open(path)))[0]!;

test.for([".npy", ".tif", ".csv", ".mcap", ".seq", ".jpg"])("%s gives back pixels without a value", async (ending) => {
  const { path, warnings } = await exported(ending, [await firstOf(saved(TEXT))]);
  const frame = await firstOf(path);
  expect(frameFigures(frame, conversionFor(frame.calibration))).toMatchObject({
    pixels: 16,
    withoutValue: 12,
    underRange: 0,
    overRange: 0,
    mean: expect.closeTo(301.15, 2),
    minAt: { x: 0, y: 1 },
    maxAt: { x: 2, y: 2 },
  });
  expect(warnings).toContainEqual(expect.stringContaining("12 pixels are without a value"));
  expect(warnings.join().includes("other programs")).toBe(ending === ".seq" || ending === ".jpg");
});

test("other programs find NaN in an NPY and a CSV", async () => {
  const frame = await firstOf(saved(TEXT));
  const npy = readFileSync((await exported(".npy", [frame])).path);
  expect([4, 5, 6].map((pixel) => npy.readFloatLE(128 + 4 * pixel).toFixed(3))).toEqual(["20.500", "30.500", "NaN"]);
  expect(readFileSync((await exported(".csv", [frame])).path, "utf8")).toContain("\n25.500,NaN,35.500,NaN\n");
});
