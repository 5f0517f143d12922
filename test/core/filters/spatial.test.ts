import { expect, test } from "vitest";
import { linearCalibration } from "../../../src/core/radiometry/calibration";
import { runPython } from "../../files/support/python";
import { celsiusFrame, normalNoise } from "../../support/celsius-frame";
import { lacksPythonModules } from "../../support/outside-tools";
import { filtered, rootMeanSquare } from "./filtered";

const gaussian = [2, 1, 2, 1, 0, 1, 2, 1, 2].map((squared) => Math.exp(-squared / (2 * 0.79788456 ** 2)));

test.each([
  ["box", [1, 1, 1, 1, 1, 1, 1, 1, 1]],
  ["binomial", [1, 2, 1, 2, 4, 2, 1, 2, 1]],
  ["gaussian", gaussian],
] as const)("one hot pixel becomes the phyCAM manual's %s kernel", (smoothing, weights) => {
  const { values } = filtered([celsiusFrame([5, 5], (x, y) => (x === 2 && y === 2 ? 30 : 20))], { smoothing });
  const total = weights.reduce((sum: number, weight) => sum + weight, 0);
  values.forEach((value, index) => {
    const [x, y] = [(index % 5) - 1, Math.floor(index / 5) - 1];
    const weight = Math.min(x, y) >= 0 && Math.max(x, y) <= 2 ? weights[3 * y + x]! : 0;
    expect(value).toBeCloseTo(20 + (10 * weight) / total, 3);
  });
});

test("the median removes a dead pixel and keeps an edge", () => {
  const edge = (x: number) => (x < 3 ? 20 : 80);
  const { values } = filtered([celsiusFrame([6, 5], (x, y) => (x === 1 && y === 2 ? 300 : edge(x)))], {
    smoothing: "median",
  });
  for (const [index, value] of values.entries()) expect(value).toBeCloseTo(edge(index % 6), 3);
});

test.skipIf(lacksPythonModules("cv2"))("all four agree with OpenCV, edges included", () => {
  const noise = normalNoise(5);
  const frame = celsiusFrame([13, 7], () => 40 + noise());
  const expected = runPython(
    `import cv2
a = (np.array(json.loads(sys.argv[1])).reshape(7, 13) / 100 - 273.15).astype(np.float32)
edge = {"borderType": cv2.BORDER_REPLICATE}
results = {"box": cv2.blur(a, (3, 3), **edge), "binomial": cv2.GaussianBlur(a, (3, 3), 0, **edge),
  "gaussian": cv2.GaussianBlur(a, (3, 3), np.sqrt(2 / np.pi), **edge), "median": cv2.medianBlur(a, 3)}
print(json.dumps({name: result.ravel().tolist() for name, result in results.items()}))`,
    JSON.stringify([...frame.counts]),
  ) as Record<string, number[]>;
  for (const smoothing of ["box", "binomial", "gaussian", "median"] as const) {
    const { values } = filtered([frame], { smoothing });
    for (const [index, value] of values.entries()) expect(value).toBeCloseTo(expected[smoothing]![index]!, 3);
  }
});

test.each([
  [1, 1],
  [1, 9],
  [9, 1],
  [5, 5],
])("a flat %dx%d frame stays flat through every spatial filter", (width, height) => {
  for (const smoothing of ["gaussian", "median"] as const) {
    const { values } = filtered([celsiusFrame([width, height], () => 25)], { smoothing, columns: true, rows: true });
    for (const value of values) expect(value).toBeCloseTo(25, 3);
  }
});

test("a saturated pixel stays marked after smoothing", () => {
  const calibration = linearCalibration(0.01, { validCounts: { min: 0, max: 40_000 } });
  const frame = celsiusFrame([3, 3], (x, y) => (x === 1 && y === 1 ? 150 : 20), 0, { calibration });
  expect(filtered([frame], { smoothing: "box" }).over.flatMap((over, index) => (over ? index : []))).toEqual([4]);
});

test.each(["columns", "rows"] as const)("stripes in %s go, and a gradient, an edge and a hot block stay", (lines) => {
  const noise = normalNoise(0.2);
  const offsets = Array.from({ length: 120 }, noise);
  const scene = (across: number, along: number) =>
    20 + across / 20 + (across >= 90 ? 15 : 0) + (across > 30 && across < 45 && along > 20 && along < 60 ? 30 : 0);
  const turned = (at: typeof scene) => (x: number, y: number) => (lines === "columns" ? at(x, y) : at(y, x));
  const errorsOf = (at: typeof scene) =>
    filtered([celsiusFrame([120, 120], turned(at))], { [lines]: true }).values.map(
      (value, index) => value - turned(scene)(index % 120, Math.floor(index / 120)),
    );
  // A parabola through 21 lines keeps a third of white noise.
  expect(rootMeanSquare(errorsOf((across, along) => scene(across, along) + offsets[across]!))).toBeLessThan(0.45 * 0.2);
  expect(Math.max(...errorsOf(scene).map(Math.abs))).toBeLessThan(0.005);
});
