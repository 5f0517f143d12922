import fc from "fast-check";
import { expect, test } from "vitest";
import { visibleBounds } from "../../src/main/electron/window-place";

const position = fc.integer({ min: -5000, max: 5000 });
const length = fc.integer({ min: 1, max: 4000 });
const rectangle = fc.record({ x: position, y: position, width: length, height: length });

test("wherever it was, the window lies wholly on one screen", () => {
  fc.assert(
    fc.property(fc.option(rectangle, { nil: undefined }), fc.array(rectangle, { minLength: 1 }), (was, screens) => {
      const { x, y, width, height } = visibleBounds(was, screens);
      return screens.some((s) => x >= s.x && y >= s.y && x + width <= s.x + s.width && y + height <= s.y + s.height);
    }),
  );
});

test("it stays on a second screen, and is pulled in from an edge", () => {
  const screens = [
    { x: 0, y: 0, width: 1920, height: 1080 },
    { x: -1280, y: 0, width: 1280, height: 1024 },
  ];
  const onSecond = { x: -1200, y: 10, width: 1000, height: 700 };
  expect(visibleBounds(onSecond, screens)).toEqual(onSecond);
  expect(visibleBounds({ ...onSecond, x: 1800, y: -50 }, screens)).toEqual({ ...onSecond, x: 920, y: 0 });
});
