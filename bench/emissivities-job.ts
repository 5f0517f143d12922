import type { Frame } from "../src/core/frame";
import { takeReadings } from "../src/core/measure/readings";
import type { Region } from "../src/core/measure/region";
import { linearCalibration } from "../src/core/radiometry/calibration";

const [WIDTH, HEIGHT] = [640, 512];
const REGIONS_A_SIDE = 16;

/** Measures a frame with 256 boxes of that size, each with its own emissivity. `offsetK` changes its calibration. */
export function emissivitiesJob(width: number, height: number): (offsetK: number) => void {
  const counts = Uint16Array.from({ length: WIDTH * HEIGHT }, (_, index) => {
    const [x, y] = [index % WIDTH, Math.floor(index / WIDTH)];
    return 33_300 + 3500 * Math.sin(x / 23) * Math.cos(y / 19) + 10 * Math.random();
  });
  const regions = Array.from({ length: REGIONS_A_SIDE ** 2 }, (_, index): Region => {
    const x = Math.round(((WIDTH - width) * (index % REGIONS_A_SIDE)) / (REGIONS_A_SIDE - 1));
    const y = Math.round(((HEIGHT - height) * Math.floor(index / REGIONS_A_SIDE)) / (REGIONS_A_SIDE - 1));
    return { id: `${index}`, name: "", shape: { kind: "box", x, y, width, height }, emissivity: 0.2 + index / 400 };
  });
  const bare = { width: WIDTH, height: HEIGHT, counts, timeMs: 0, sequence: 0, status: {}, telemetry: {} };
  return (offsetK) => {
    const frame: Frame = { ...bare, calibration: linearCalibration(0.01, { offsetK }) };
    takeReadings(frame, { regions, parameters: { emissivity: 0.95 } });
  };
}
