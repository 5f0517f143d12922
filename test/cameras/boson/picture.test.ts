import { expect, test } from "vitest";
import type { Frame } from "../../../src/core/frame";
import { benchTop } from "./bench-top";

const BLACKBODY = [560, 128] as const;
const COLD_PLATE = [560, 368] as const;

const colourAt = ({ rgb }: Frame, x: number, y: number) => [...rgb!.subarray(3 * (y * 640 + x), 3 * (y * 640 + x) + 3)];
const greyAt = ({ counts }: Frame, x: number, y: number) => counts[y * 640 + x]!;
const near = (expected: number[]) =>
  expected.map((channel) => expect.toSatisfy((seen: number) => Math.abs(seen - channel) <= 3));

async function pictureBench(format = "i420") {
  const bench = await benchTop({ variant: { format } });
  await bench.set({ "agc.damping": 0 });
  return bench;
}

test.each(["i420", "nv12", "nv21"])(
  "%s is a 640x512 picture with a symbol's colour, and no temperatures",
  async (format) => {
    const { run, freshFrame } = await pictureBench(format);
    await run("symbols.drawRectangle", { id: 20, x: 100, y: 50, width: 16, height: 8, colour: "#e04010" });
    const frame = await freshFrame();
    expect(frame).toMatchObject({ width: 640, height: 512, calibration: { kind: "none" } });
    expect(colourAt(frame, 104, 54)).toEqual(near([0xe0, 0x40, 0x10]));
    expect(greyAt(frame, ...BLACKBODY)).toBeGreaterThan(greyAt(frame, ...COLD_PLATE) + 100);
  },
);

test("AGC, palette and zoom change the picture as described", async () => {
  const { set, freshFrame } = await pictureBench();
  const after = async (values: Record<string, unknown>) => {
    await set(values);
    return freshFrame();
  };
  const contrast = (frame: Frame) => greyAt(frame, ...BLACKBODY) - greyAt(frame, ...COLD_PLATE);
  const normal = await freshFrame();
  expect(contrast(await after({ "agc.maxGain": 0.005 }))).toBeLessThan(contrast(normal) / 2);
  expect(greyAt(await after({ "agc.maxGain": 1.38, "agc.ace": 0.5 }), ...BLACKBODY)).toBeLessThan(
    greyAt(normal, ...BLACKBODY) - 10,
  );
  expect(contrast(await after({ "agc.ace": 1, "palette.name": "black-hot" }))).toBeLessThan(-100);
  const zoomed = await after({ "palette.name": "white-hot", "zoom.level": 48, "zoom.column": 280, "zoom.row": 64 });
  expect(Math.abs(greyAt(zoomed, 320, 256) - greyAt(normal, ...BLACKBODY))).toBeLessThan(6);
});

test("an isotherm from 45 to 55 °C gives the 50 °C blackbody about its middle colour", async () => {
  const { set, freshFrame } = await pictureBench();
  const band = "isotherm.highGain.band";
  await set({
    "isotherm.enabled": true,
    [`${band}2.from`]: 45,
    [`${band}3.from`]: 55,
    [`${band}2.colour1`]: "#f0f000",
    [`${band}2.colour2`]: "#f00028",
  });
  const frame = await freshFrame();
  // The manual's example gives 240, 120, 20. The simulator interpolates in flux, which is not quite linear in degrees.
  const [red, green, blue] = colourAt(frame, ...BLACKBODY);
  expect([red, blue]).toEqual(near([240, 20]));
  expect(Math.abs(green! - 120)).toBeLessThan(8);
  expect(new Set(colourAt(frame, ...COLD_PLATE)).size).toBe(1);
});

test("a bitmap is widened to eight pixels, sent with progress, and keeps its transparency", async () => {
  const { run, freshFrame, exchanges } = await pictureBench();
  const steps: number[] = [];
  const image = `0006 0006 ${`${"20c040ff".repeat(4)}${"ff000000".repeat(2)}`.repeat(6)}`;
  await run("symbols.uploadBitmap", { id: 30, x: 556, y: 364, image }, (fraction) => steps.push(fraction));
  expect(exchanges.map(({ request }) => request)).toContain(
    "symbologyCreateBitmap ID=30 pos_X=556 pos_Y=364 width=8 height=6",
  );
  expect(steps).toEqual([128 / 192, 1]);
  const frame = await freshFrame();
  expect(colourAt(frame, 558, 366)).toEqual(near([0x20, 0xc0, 0x40]));
  expect([560, 562].map((x) => new Set(colourAt(frame, x, 366)).size)).toEqual([1, 1]);
  await expect(run("symbols.uploadBitmap", { id: 30, x: 636, y: 0, image })).rejects.toThrow("does not fit");
  await expect(run("symbols.uploadBitmap", { id: 30, x: 0, y: 0, image: "0002 0002 00000000" })).rejects.toThrow(
    "says that it is 2x2",
  );
});

test("symbols are layered, grouped, moved, saved and hidden", async () => {
  const { run, set, freshFrame } = await pictureBench();
  const box = { x: 100, y: 100, width: 20, height: 20 };
  await run("symbols.drawEllipse", { id: 1, ...box, colour: "#c02020" });
  await run("symbols.drawRectangle", { id: 2, ...box, colour: "#2020c0" });
  await run("symbols.setLayer", { id: 1, layer: 5 });
  for (const id of [1, 2]) await run("symbols.addToGroup", { id, group: 3 });
  await run("symbols.shiftGroup", { group: 3, dx: 200 });
  await run("symbols.save");
  await run("symbols.deleteGroup", { group: 3 });
  await run("symbols.reload");
  const frame = await freshFrame();
  expect([colourAt(frame, 310, 110), colourAt(frame, 300, 100)]).toEqual([
    near([0xc0, 0x20, 0x20]),
    near([0x20, 0x20, 0xc0]),
  ]);
  await expect(run("symbols.move", { id: 1, x: 630, y: 0 })).rejects.toThrow("outside the 640x512 picture");
  await set({ "symbols.enabled": false });
  expect(new Set(colourAt(await freshFrame(), 310, 110)).size).toBe(1);
});

test("the green square shows during an FFC unless it is switched off", async () => {
  const { run, set, nextFrames, stopStream } = await pictureBench();
  const squareDuringFfc = async () => {
    await stopStream();
    await nextFrames(1);
    await run("ffc.run");
    return colourAt((await nextFrames(2))[1]!, 624, 54);
  };
  expect(await squareDuringFfc()).toEqual(near([0, 255, 0]));
  await set({ "symbols.ffcImminent.enabled": false });
  expect(new Set(await squareDuringFfc()).size).toBe(1);
});
