import fc from "fast-check";
import { expect, test } from "vitest";
import type { Region } from "../../src/core/measure/region";
import { histogram } from "../../src/core/plots/histogram";
import { lineProfile } from "../../src/core/plots/line-profile";
import { conversionFor } from "../../src/core/radiometry/conversion";
import { kelvin, plate } from "./support/scenes";

test("every pixel is counted in the bin whose edges hold its temperature", () => {
  const pixels = fc.array(fc.integer({ min: 27_000, max: 40_000 }), { minLength: 1, maxLength: 192 });
  const conversion = conversionFor(plate(0, 0).calibration, {});
  fc.assert(
    fc.property(pixels, fc.integer({ min: 1, max: 200 }), (counts, maxBins) => {
      const runs = [{ start: 0, end: counts.length }];
      const { edges, pixels } = histogram({ counts: Uint16Array.from(counts) }, conversion, runs, maxBins);
      const within = (at: number) => counts.filter((count) => count / 100 > edges[at]! && count / 100 < edges[at + 1]!);
      expect(pixels).toEqual(pixels.map((_, at) => within(at).length));
      expect(pixels.reduce((sum, each) => sum + each)).toBe(counts.length);
      expect(pixels.length).toBeLessThanOrEqual(maxBins + 1);
    }),
  );
});

test("a saturated pixel is in no bin, and is marked in a profile", () => {
  const frame = plate(0, 20, {}, 1);
  frame.counts[16 * 3 + 4] = 65_535;
  const all = [{ start: 0, end: 192 }];
  const { overRange, edges } = histogram(frame, conversionFor(frame.calibration, {}), all, 50);
  expect(overRange).toBe(1);
  expect(edges.at(-1)).toBeLessThan(kelvin(36));

  const points = [
    { x: 0, y: 0 },
    { x: 4, y: 3 },
  ];
  const profile = lineProfile(frame, { id: "l", name: "", shape: { kind: "line", points } } as Region, {});
  expect(profile.map(({ x }) => x)).toEqual([0, 1, 2, 3, 4]);
  for (const { x, value } of profile.slice(0, -1)) expect(value).toBeCloseTo(kelvin(20 + x), 3);
  expect(profile.at(-1)).toMatchObject({ distance: 5, outOfRange: "over" });
});
