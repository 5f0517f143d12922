import fc from "fast-check";
import { expect, test } from "vitest";
import { regionSchema } from "../../../src/api/schemas/region";
import { shapeAround, shapeBetween, squaredUp } from "../../../src/core/measure/draw-shape";
import {
  moveHandle,
  moveShape,
  moveShapes,
  removeVertex,
  scaleShape,
  shapeHandles,
  splitSide,
} from "../../../src/core/measure/edit-shape";
import { type Path, type Shape, type ShapeKind, shapeNames } from "../../../src/core/measure/region";
import { liesWithin, shapeBounds } from "../../../src/core/measure/shape-bounds";
import { everyPixel, sensor, shapeOnSensor } from "./shapes";

const step = fc.record({ x: fc.integer({ min: -40, max: 40 }), y: fc.integer({ min: -40, max: 40 }) });

function expectStorableOnSensor(shape: Shape) {
  regionSchema.parse({ id: "a", name: "", shape });
  const { x, y, width, height } = shapeBounds(shape);
  expect(Math.min(x, y, sensor.width - x - width, sensor.height - y - height)).toBeGreaterThanOrEqual(0);
}

test("a moved shape keeps its size and stays on the sensor", () => {
  fc.assert(
    fc.property(shapeOnSensor, step, (shape, by) => {
      const moved = moveShape(shape, by, sensor);
      expectStorableOnSensor(moved);
      const { width, height } = shapeBounds(shape);
      expect(shapeBounds(moved)).toMatchObject({ width, height });
    }),
  );
});

test("no drag of a handle makes a shape that cannot be stored", () => {
  fc.assert(
    fc.property(shapeOnSensor, step, (shape, by) => {
      for (const index of shapeHandles(shape).keys()) expectStorableOnSensor(moveHandle(shape, index, by, sensor));
    }),
  );
});

test("a shape placed anywhere lies on the sensor", () => {
  const kinds = fc.constantFrom(...(Object.keys(shapeNames) as ShapeKind[]));
  fc.assert(
    fc.property(kinds, fc.constantFrom(...everyPixel), fc.integer({ min: 1, max: 30 }), (kind, centre, reach) =>
      expectStorableOnSensor(shapeAround(kind, centre, reach, sensor)),
    ),
  );
});

test("a shape that overhangs can be brought back, and no farther out", () => {
  const box: Shape = { kind: "box", x: 20, y: 0, width: 10, height: 2 };
  expect(moveShape(box, { x: 3, y: 1 }, sensor)).toMatchObject({ x: 20, y: 1 });
  expect(moveShape(box, { x: -1, y: 0 }, sensor)).toMatchObject({ x: 19 });
});

test("a handle moves its own sides only, and stops short of the opposite ones", () => {
  const box = shapeBetween("box", { x: 9, y: 8 }, { x: 4, y: 5 });
  const by = (name: string, x: number, y: number) =>
    moveHandle(
      box,
      shapeHandles(box).findIndex((handle) => handle.name === name),
      { x, y },
      sensor,
    );
  expect(box).toEqual({ kind: "box", x: 4, y: 5, width: 6, height: 4 });
  expect(by("Top left corner", -1, 2)).toEqual({ kind: "box", x: 3, y: 7, width: 7, height: 2 });
  expect(by("Right side", 2, 5)).toEqual({ ...box, width: 8 });
  expect(by("Left side", 15, 0)).toEqual({ ...box, x: 9, width: 1 });
});

test("vertices come and go, down to the fewest that a shape needs", () => {
  const points = [
    { x: 0, y: 0 },
    { x: 8, y: 0 },
    { x: 8, y: 6 },
  ];
  const triangle: Path = { kind: "polygon", points };
  expect(splitSide(triangle, 2).points).toEqual([...points, { x: 4, y: 3 }]);
  expect(removeVertex(splitSide(triangle, 0), 1)).toEqual(triangle);
  expect(removeVertex(triangle, 0)).toEqual(triangle);
  expect(splitSide({ kind: "polyline", points }, 2).points).toEqual(points);
});

test("squaring up gives squares, and lines at multiples of 45°", () => {
  const from = { x: 10, y: 10 };
  expect(squaredUp("box", from, { x: 20, y: 8 })).toEqual({ x: 12, y: 8 });
  expect(squaredUp("line", from, { x: 20, y: 8 })).toEqual({ x: 20, y: 10 });
  expect(squaredUp("line", from, { x: 4, y: 17 })).toEqual({ x: 4, y: 16 });
});

test("shapes that move together all take one step, which is as long as the sensor allows", () => {
  fc.assert(
    fc.property(fc.array(shapeOnSensor, { minLength: 1, maxLength: 5 }), step, (shapes, by) => {
      const stepOf = (moved: Shape, index: number) => {
        const [from, to] = [shapeBounds(shapes[index]!), shapeBounds(moved)];
        return { x: to.x - from.x, y: to.y - from.y };
      };
      const alone = shapes.map((shape, index) => stepOf(moveShape(shape, by, sensor), index));
      const least = (axis: "x" | "y") => alone.map((each) => each[axis]).sort((a, b) => Math.abs(a) - Math.abs(b))[0];
      expect(moveShapes(shapes, by, sensor).map(stepOf)).toEqual(shapes.map(() => ({ x: least("x"), y: least("y") })));
    }),
  );
});

test("a shape scaled to another sensor lies on it, and comes back unchanged from a multiple", () => {
  const size = fc.record({ width: fc.integer({ min: 1, max: 700 }), height: fc.integer({ min: 1, max: 700 }) });
  fc.assert(
    fc.property(shapeOnSensor, size, fc.integer({ min: 1, max: 4 }), (shape, other, times) => {
      const scaled = scaleShape(shape, sensor, other);
      regionSchema.parse({ id: "a", name: "", shape: scaled });
      expect(liesWithin(scaled, { x: 0, y: 0, ...other })).toBe(true);
      const multiple = { width: sensor.width * times, height: sensor.height * times };
      expect(scaleShape(scaleShape(shape, sensor, multiple), multiple, sensor)).toEqual(shape);
    }),
  );
});
