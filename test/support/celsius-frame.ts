import type { Frame } from "../../src/core/frame";
import { linearCalibration } from "../../src/core/radiometry/calibration";

/** A frame of a 0.01 K camera at 60 Hz, from its temperatures. */
export function celsiusFrame(
  [width, height]: [number, number],
  celsiusAt: (x: number, y: number) => number,
  sequence = 0,
  rest: Partial<Frame> = {},
): Frame {
  const calibration = rest.calibration ?? linearCalibration(0.01);
  const kelvinPerCount = calibration.kind === "linear" ? calibration.kelvinPerCount : 0.01;
  const counts = Uint16Array.from({ length: width * height }, (_, index) =>
    Math.round((celsiusAt(index % width, Math.floor(index / width)) + 273.15) / kelvinPerCount),
  );
  return {
    width,
    height,
    counts,
    timeMs: (sequence * 1000) / 60,
    sequence,
    status: {},
    telemetry: {},
    calibration,
    ...rest,
  };
}

/** The same run of normally distributed numbers at every test. */
export function normalNoise(deviation: number): () => number {
  let state = 12_345;
  const uniform = (): number => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  return () => deviation * Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}
