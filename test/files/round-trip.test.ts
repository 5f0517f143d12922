import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { UsageError } from "../../src/core/errors";
import type { Frame } from "../../src/core/frame";
import { frameFigures } from "../../src/core/measure/figures";
import { linearCalibration, type PlanckCalibration, userScaleCalibration } from "../../src/core/radiometry/calibration";
import { conversionFor } from "../../src/core/radiometry/conversion";
import { neutralParameters } from "../../src/core/radiometry/parameters";
import { temporaryFolder } from "../support/temporary-folder";
import { benchInfo, celsiusOf, exported, largestDifference, open, planck, rampFrame, readAll } from "./support/frames";

const reopened = async (...args: Parameters<typeof exported>): Promise<Frame[]> =>
  readAll(await open((await exported(...args)).path));

const applied = {
  ...neutralParameters,
  emissivity: 0.9,
  windowTransmission: 0.8,
  windowReflection: 0.1,
  windowReflectedK: 320,
};
const scenes: Record<string, Frame> = {
  "a room at 0.01 K": rampFrame(29000, 33000),
  "one temperature": rampFrame(30000, 30000),
  "-20 to 550 °C": rampFrame(2532, 8232, linearCalibration(0.1)),
  "a camera that corrects": rampFrame(28000, 40000, linearCalibration(0.01, { parameters: applied })),
  "Planck counts": rampFrame(11000, 30000, planck),
  "a fractional offset": rampFrame(11000, 30000, {
    ...planck,
    curve: { ...(planck as PlanckCalibration).curve, o: -6872.4 },
  } as PlanckCalibration),
};

describe.for([".jpg", ".seq", ".tif", ".npy", ".csv"])("%s", (ending) => {
  test.for(Object.keys(scenes))("gives back %s within 0.01 K", async (name) => {
    for (const overrides of [{}, { emissivity: 0.93, reflectedK: 280, distanceM: 7, humidity: 0.3 }]) {
      const [frame] = await reopened(ending, [scenes[name]!], overrides);
      expect(largestDifference(celsiusOf(frame!), celsiusOf(scenes[name]!, overrides))).toBeLessThan(0.01);
    }
  });
});

describe.for([".jpg", ".seq", ".tif"])("%s", (ending) => {
  test.for(["a camera that corrects", "-20 to 550 °C"])("keeps the parameters of %s changeable", async (name) => {
    const original = scenes[name]!;
    const overrides = { emissivity: 0.93, reflectedK: 270 };
    const [frame] = await reopened(ending, [original], overrides);
    expect(conversionFor(frame!.calibration).parameters).toEqual(
      conversionFor(original.calibration, overrides).parameters,
    );
    const changed = { emissivity: 1, reflectedK: 300 };
    expect(largestDifference(celsiusOf(frame!, changed), celsiusOf(original, changed))).toBeLessThan(0.01);
  });

  test("keeps time, status, telemetry, identity and marked pixels", async () => {
    const calibration = linearCalibration(0.01, { validCounts: { min: 29500, max: 32000 }, assumed: "A guess." });
    const original = { ...rampFrame(29000, 33000, calibration, 1), status: { ffcRunning: true } };
    const source = await open((await exported(ending, [original])).path);
    const [frame] = await readAll(source);
    expect(source.info).toEqual({ ...benchInfo, name: `export${ending}` });
    const { timeMs, status, telemetry } = original;
    expect(frame).toMatchObject({ timeMs, status, telemetry, calibration: { assumed: "A guess." } });
    expect(frameFigures(frame!, conversionFor(frame!.calibration))).toMatchObject({ underRange: 24, overRange: 48 });
  });
});

test("any linear frame comes back from FLIR counts within 0.01 K", async () => {
  const count = fc.integer({ min: 12000, max: 60000 });
  const emissivity = fc.double({ min: 0.8, max: 1, noNaN: true });
  await fc.assert(
    fc.asyncProperty(count, count, emissivity, async (low, high, emissivity) => {
      const original = rampFrame(low, high, linearCalibration(0.02));
      const overrides = { emissivity };
      const [frame] = await reopened(".seq", [original], overrides);
      expect(largestDifference(celsiusOf(frame!), celsiusOf(original, overrides))).toBeLessThan(0.01);
    }),
    { numRuns: 20 },
  );
});

test("parameters that another program changed in our JPEG win over our own record", async () => {
  const { path, warnings } = await exported(".jpg", [scenes["-20 to 550 °C"]!]);
  expect(warnings).toEqual([expect.stringMatching(/other programs will read its coldest pixels less exactly/)]);
  const bytes = readFileSync(path);
  bytes.writeFloatLE(0.5, bytes.indexOf("FFF\0") + 512 + 0x20);
  writeFileSync(path, bytes);
  const [frame] = await readAll(await open(path));
  expect(frame!.calibration).toMatchObject({ kind: "planck", parameters: { emissivity: 0.5 } });
});

test.for([".seq", ".tif", ".npy"])("%s holds a sequence whose calibration changes", async (ending) => {
  const frames = [0.01, 0.01, 0.02].map((scale, index) =>
    rampFrame(29000 + index, 31000, linearCalibration(scale), index),
  );
  const copies = await reopened(ending, frames);
  expect(copies.map(({ sequence }) => sequence)).toEqual([0, 1, 2]);
  expect(copies[1]!.calibration).toEqual(copies[0]!.calibration);
  expect(
    largestDifference(
      copies.flatMap((f) => celsiusOf(f)),
      frames.flatMap((f) => celsiusOf(f)),
    ),
  ).toBeLessThan(0.01);
});

test.for([".tif", ".npy", ".csv"])("%s exports counts as counts, and says so", async (ending) => {
  for (const high of [191, 65535]) {
    const original = rampFrame(0, high, userScaleCalibration(undefined));
    const { path, warnings } = await exported(ending, [original]);
    const [frame] = await readAll(await open(path));
    expect(warnings).toEqual([expect.stringMatching(/^Values are counts/)]);
    expect([frame!.calibration.kind, frame!.counts]).toEqual(["none", original.counts]);
  }
});

test("a CSV too hot to look like degrees says that it is", async () => {
  const original = rampFrame(30000, 31000, linearCalibration(0.1));
  const [frame] = await reopened(".csv", [original]);
  expect(largestDifference(celsiusOf(frame!), celsiusOf(original))).toBeLessThan(0.01);
});

describe("a refused or cancelled export leaves nothing", () => {
  const counts = rampFrame(0, 100, { kind: "none", reason: "AGC is on." });
  const failing = async (
    ending: string,
    frames: Parameters<typeof exported>[1],
    signal?: AbortSignal,
  ): Promise<unknown> => {
    const folder = temporaryFolder();
    const error = await exported(ending, frames, {}, { path: join(folder, `a${ending}`), signal }).catch((e) => e);
    expect(readdirSync(folder)).toEqual([]);
    return error;
  };

  test.for([".jpg", ".seq"])("%s of counts", async (ending) => {
    expect(String(await failing(ending, [counts]))).toMatch(/needs temperatures.*AGC is on/);
  });

  test("an unknown ending, no frames, and frames that one array cannot hold", async () => {
    expect(await failing(".bmp", [counts])).toBeInstanceOf(UsageError);
    expect(String(await failing(".tif", []))).toMatch(/no frame/);
    expect(String(await failing(".npy", [counts, rampFrame(0, 1)]))).toMatch(/between counts and temperatures/);
    expect(String(await failing(".npy", [counts, { ...counts, width: 12, height: 16 }]))).toMatch(/size changes/);
  });

  test("while the source has stalled", async () => {
    const cancel = new AbortController();
    async function* stalling(): AsyncIterable<Frame> {
      yield counts;
      cancel.abort();
      await new Promise(() => {});
    }
    expect(await failing(".tif", stalling(), cancel.signal)).toMatchObject({ name: "AbortError" });
  });
});

test("a format for one frame takes one, and ends the stream", async () => {
  let ended = false;
  function* endless(): Iterable<Frame> {
    try {
      for (;;) yield rampFrame(29000, 30000);
    } finally {
      ended = true;
    }
  }
  expect([(await exported(".CSV", endless())).frames, ended]).toEqual([1, true]);
});

test.for(["snapshot-v1.seq", "snapshot-v1.tif"])("%s, from the first release, still opens", async (name) => {
  const source = await open(join(import.meta.dirname, "../fixtures/files", name));
  const [room, furnace] = await readAll(source);
  expect([source.info.model, room!.telemetry.sensorK, furnace!.timeMs % 1000]).toEqual(["Boson 640", 301.5, 266.5]);
  const ends = [room!, furnace!].flatMap((frame) => [celsiusOf(frame)[0]!, celsiusOf(frame)[191]!]);
  expect(largestDifference(ends, [16.85, 56.85, -19.95, 550.05])).toBeLessThan(0.01);
});
