import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { decode } from "fast-png";
import { expect, test } from "vitest";
import { InputError } from "../../src/core/errors";
import { takeReadings } from "../../src/core/measure/readings";
import { linearCalibration } from "../../src/core/radiometry/calibration";
import { conversionFor } from "../../src/core/radiometry/conversion";
import { emptyWorkspace, type Workspace } from "../../src/core/workspace";
import { recordedWorkspace, savedWorkspace } from "../../src/main/engine/storage/recorded-workspace";
import { openFile } from "../../src/main/files/open-file";
import { temporaryFolder } from "../support/temporary-folder";
import { benchInfo, celsiusOf, exported, largestDifference, open, rampFrame, readAll, saved } from "./support/frames";

const workspace: Workspace = {
  ...emptyWorkspace,
  parameters: { emissivity: 0.8, reflectedK: 308.15 },
  regions: [
    { id: "s", name: "Düse <1>", shape: { kind: "spot", x: 3, y: 4 } },
    {
      id: "b",
      name: "Box",
      shape: { kind: "box", x: 6, y: 3, width: 6, height: 5 },
      colour: "#06b6d4",
      emissivity: 0.6,
      reflectedK: 283.15,
    },
  ],
  differences: [{ id: "d", name: "", of: "region.b.mean", minus: "region.s.mean" }],
  view: { ...emptyWorkspace.view, palette: "rainbow", range: { low: 300, high: 400, unit: "K" } },
};
const saturating = linearCalibration(0.01, { validCounts: { min: 1, max: 38000 } });
const frame = rampFrame(30000, 40000, saturating);
const fixture = (name: string) => join(import.meta.dirname, "../fixtures/files", name);

test.for([".jpg", ".tif", ".seq", ".csv", ".npy"])("a %s reopens as it was measured", async (ending) => {
  const { path } = await exported(ending, [frame], {}, { workspace, info: { ...benchInfo, simulated: true } });
  const source = await open(path);
  const [reopened] = await readAll(source);
  const brought = await savedWorkspace(source);
  expect(brought).toEqual({ ...workspace, parameters: {} });
  expect(await recordedWorkspace(source)).toEqual(emptyWorkspace);
  const [before, after] = [takeReadings(frame, workspace), takeReadings(reopened!, brought)];
  expect(after.regions.b!.mean).toBeCloseTo(before.regions.b!.mean, 1);
  expect(after.differences.d).toBeCloseTo(before.differences.d!, 1);
  expect(after.frame.overRange).toBe(39);
  expect(conversionFor(reopened!.calibration).parameters).toMatchObject(workspace.parameters);
  // Typing the same parameters again must not correct twice.
  expect(
    largestDifference(celsiusOf(reopened!, workspace.parameters), celsiusOf(frame, workspace.parameters)),
  ).toBeLessThan(0.01);
  expect(reopened).toMatchObject({
    timeMs: frame.timeMs,
    calibration: expect.not.objectContaining({ assumed: expect.any(String) }),
  });
  expect(source.info).toMatchObject({ simulated: true, model: "Boson 640" });
  expect(source.warnings).toEqual([]);
});

test("each frame of an NPY keeps its time and its own marks", async () => {
  const frames = [
    rampFrame(30000, 31000),
    rampFrame(30000, 40000, saturating, 1),
    rampFrame(30000, 31000, saturating, 2),
  ];
  const reopened = await readAll(await open((await exported(".npy", frames)).path));
  expect(reopened.map(({ timeMs }) => timeMs)).toEqual(frames.map(({ timeMs }) => timeMs));
  expect(reopened.map((each) => takeReadings(each, emptyWorkspace).frame.overRange)).toEqual([0, 39, 0]);
});

test("a sidecar is left out, with a warning, once another program has rewritten its file", async () => {
  const { path } = await exported(".csv", [frame], {}, { workspace });
  writeFileSync(path, readFileSync(path, "utf8").replace(/^\d/, "9"));
  const source = await open(path);
  expect(source.warnings).toEqual([expect.stringMatching(/left out: export\.csv has been changed/)]);
  expect(conversionFor((await readAll(source))[0]!.calibration).parameters!.emissivity).toBe(1);
});

test.for(["snapshot-v1.npy", "regions-v1.tif"])("the stored %s opens with its regions and parameters", async (name) => {
  const source = await open(fixture(name));
  const [stored] = await readAll(source);
  const brought = await savedWorkspace(source);
  expect(brought.regions).toEqual(workspace.regions);
  expect(takeReadings(stored!, brought).regions.b!.mean).toBeCloseTo(takeReadings(frame, workspace).regions.b!.mean, 1);
  expect(source.warnings).toEqual([]);
});

test("a damaged sidecar gives finite readings or one clear line", async () => {
  const path = join(temporaryFolder(), "damaged.npy");
  copyFileSync(fixture("snapshot-v1.npy"), path);
  const original = readFileSync(fixture("snapshot-v1.npy.graybody.json"), "utf8");
  const values = [...original.matchAll(/(?<=: )("[^"]*"|[-\d.e]+|true|null)/g)];
  const other = fc.oneof(
    fc.json({ maxDepth: 1 }),
    fc.constantFrom("0", "-1", "1e308", "1e-300", '"counts"', '"Hz"', "["),
  );
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...values), other, async ({ index, 0: value }, replacement) => {
      writeFileSync(
        `${path}.graybody.json`,
        original.slice(0, index) + replacement + original.slice(index + value.length),
      );
      const source = await openFile(path, {});
      try {
        const [read] = await readAll(source);
        const { min, max } = takeReadings(read!, await savedWorkspace(source)).frame;
        expect([min, max, read!.timeMs].filter((each) => !Number.isFinite(each))).toEqual([]);
        for (const warning of source.warnings) expect(warning).toMatch(/^[^\n]{20,400}$/);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(/^[^\n]{20,400}$/);
      } finally {
        await source.close();
      }
    }),
  );
});

test("the user's unit replaces what a file says or leaves unsaid", async () => {
  const path = saved("Unit: °C\n212,212\n212,212\n");
  for (const [unit, celsius] of [
    ["F", 100],
    ["K", -61.15],
    ["C", 212],
  ] as const) {
    expect(celsiusOf((await readAll(await open(path, { unit })))[0]!)[0]).toBeCloseTo(celsius, 2);
  }
});

test("a table of readings is not taken for an image", async () => {
  const table =
    "\uFEFFTime,Elapsed (s),Frame,Image max (°C),Notes\n2031-05-04 14:03:59,0.0,2,31.2,\n2031-05-04 14:04:00,1.0,3,31.4,\n";
  await expect(open(saved(table))).rejects.toThrow(/table of readings/);
});

test("a PNG has the outlines of the regions, and warns of letters that it cannot draw", async () => {
  const { width, data } = decode(readFileSync((await exported(".png", [frame], {}, { workspace })).path));
  // The box's left edge, in a picture 40 times the frame's size.
  const at = 4 * (220 * width + 240);
  expect([...data.slice(at, at + 3)]).toEqual([0x06, 0xb6, 0xd4]);
  const regions = [{ ...workspace.regions[0]!, name: "温度" }];
  expect((await exported(".png", [frame], {}, { workspace: { ...workspace, regions } })).warnings.join()).toMatch(
    /boxes/,
  );
});
