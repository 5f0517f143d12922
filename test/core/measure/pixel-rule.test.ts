import fc from "fast-check";
import { expect, test } from "vitest";
import { linePixels } from "../../../src/core/measure/line-pixels";
import { pixelRuns } from "../../../src/core/measure/pixel-runs";
import type { Shape } from "../../../src/core/measure/region";
import { isTooSmall } from "../../../src/core/measure/region-warnings";
import { belongs, everyPixel, sensor, shapesByKind } from "./shapes";

const indexesOf = (shape: Shape, size = sensor) =>
  pixelRuns(shape, size).flatMap(({ start, end }) => Array.from({ length: end - start }, (_, step) => start + step));

const path = (...pairs: [number, number][]) => pairs.map(([x, y]) => ({ x, y }));

test.for(Object.entries(shapesByKind))(
  "a %s has the pixels that brute force finds, once and in order",
  ([, shapes]) => {
    fc.assert(
      fc.property(shapes, (shape) => {
        expect(indexesOf(shape)).toEqual(everyPixel.filter((pixel) => belongs(shape, pixel)).map(({ index }) => index));
      }),
      { numRuns: 600 },
    );
  },
);

test("circles hold as many pixels as Gauss's circle problem counts", () => {
  // Lattice points with x² + y² ≤ 2, 6, 12 and 30, which is within radii of 1.5, 2.5, 3.5 and 5.5.
  const counts = [3, 5, 7, 11].map(
    (side) => indexesOf({ kind: "ellipse", x: 1, y: 1, width: side, height: side }).length,
  );
  expect(counts).toEqual([9, 21, 37, 97]);
});

test("a polygon holds as many pixels as Pick's theorem gives", () => {
  // Area 48, with 12 + 8 + 4 points on its sides: 48 + 24 / 2 + 1.
  expect(indexesOf({ kind: "polygon", points: path([2, 2], [14, 2], [2, 10]) })).toHaveLength(61);
});

test("one shape is clipped afresh for a frame of another size", () => {
  const box: Shape = { kind: "box", x: 2, y: 0, width: 4, height: 1 };
  expect(indexesOf(box)).toEqual([2, 3, 4, 5]);
  expect(indexesOf(box, { width: 4, height: 4 })).toEqual([2, 3]);
});

test("a polyline's pixels run from its first vertex, with their distances", () => {
  const pixels = linePixels(path([3, 4], [0, 0], [2, 0]), sensor);
  expect(pixels.map(({ distance }) => distance)).toEqual([0, 1.25, 2.5, 3.75, 5, 6, 7]);
  expect(pixels.map(({ x, y }) => `${x},${y}`).join(" ")).toBe("3,4 2,3 2,2 1,1 0,0 1,0 2,0");
});

test("an area is too small exactly when no 3x3 block fits in it", () => {
  fc.assert(
    fc.property(fc.oneof(shapesByKind.box, shapesByKind.ellipse, shapesByKind.polygon), (shape) => {
      const fits = everyPixel
        .filter(({ x, y }) => x + 2 < sensor.width && y + 2 < sensor.height)
        .some(({ x, y }) => [0, 1, 2].every((i) => [0, 1, 2].every((j) => belongs(shape, { x: x + i, y: y + j }))));
      expect(isTooSmall(shape, sensor)).toBe(!fits);
    }),
    { numRuns: 400 },
  );
});

test("a line is too small under 3 pixels, and a spot never", () => {
  expect(isTooSmall({ kind: "line", points: path([0, 0], [1, 1]) }, sensor)).toBe(true);
  expect(isTooSmall({ kind: "line", points: path([0, 0], [2, 1]) }, sensor)).toBe(false);
  expect(isTooSmall({ kind: "spot", x: 0, y: 0 }, sensor)).toBe(false);
});
