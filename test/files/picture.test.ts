import { readFileSync } from "node:fs";
import { decode } from "fast-png";
import { expect, test } from "vitest";
import { emptyWorkspace } from "../../src/core/workspace";
import { fixedRange, greyView, painted, type ViewChanges } from "../core/image/painted";
import { celsiusFrame } from "../support/celsius-frame";
import { exported } from "./support/frames";

/** Enlarged 160 times. In the range below, a pixel's grey is 10 times its number in reading order. */
const frame = celsiusFrame([4, 2], (x, y) => 10 * (4 * y + x) + 0.5);
const range = fixedRange(0, 256);

async function picture(changes: ViewChanges) {
  const workspace = { ...emptyWorkspace, view: greyView({ showExtremes: false, ...changes }) };
  const { data, width, height } = decode(readFileSync((await exported(".png", [frame], {}, { workspace })).path));
  const rgb = (x: number, y: number) => [...data.subarray(4 * (y * width + x)).subarray(0, 3)];
  return { rgb, width, height, block: (x: number, y: number) => rgb(160 * x + 80, 160 * y + 80) };
}

test.each([
  [0, false, [0, 10]],
  [1, false, [40, 0]],
  [2, false, [70, 60]],
  [3, false, [30, 70]],
  [0, true, [30, 20]],
  [1, true, [70, 30]],
] as const)("turned %d times and mirrored %s, the top row begins %j", async (quarterTurns, mirrored, greys) => {
  const { block, height } = await picture({ range, orientation: { quarterTurns, mirrored } });
  expect([block(0, 0)[0], block(1, 0)[0]]).toEqual(greys);
  expect(height).toBe(quarterTurns % 2 ? 640 : 320);
});

test("pixels are sharp squares, or blend into each other", async () => {
  expect((await picture({ range })).rgb(159, 10)[0]).toBe(0);
  expect((await picture({ range, smooth: true })).rgb(159, 10)[0]).toBe(5);
});

test("the picture has the window's colours, and its bar has the isotherm where its values are", async () => {
  const red = { id: "i", kind: "interval", ...fixedRange(40, 60), colouring: "linearRgb", shown: true } as const;
  const view: ViewChanges = {
    palette: "viridis",
    inverted: true,
    range: fixedRange(0, 80),
    contrast: { mapping: "equalised", gamma: 1.5 },
    isotherms: [{ ...red, colours: ["#ff0000", "#ff0000"] }],
  };
  const { block, rgb, height } = await picture(view);
  for (let at = 0; at < 8; at++) expect(block(at % 4, at >> 2)).toEqual(painted(frame, view).rgb(at));

  const column = Array.from({ length: height }, (_, y) => rgb(660, y).join());
  const bottom = column.findLastIndex((colour) => colour !== column[0]) + 1;
  const top = column.lastIndexOf(column[0]!, bottom - 1) + 1;
  const celsiusAt = (y: number) => (80 * (bottom - y)) / (bottom - top);
  expect(celsiusAt(column.indexOf("255,0,0"))).toBeCloseTo(60, 0.3);
  expect(celsiusAt(column.lastIndexOf("255,0,0") + 1)).toBeCloseTo(40, 0.3);
});
