import type { Size } from "../../../../core/measure/region";
import { seededRandom } from "../../../simulation/random";
import type { ParameterStore } from "./parameter-store";

const FULL = 0x3fff;

interface Drawing extends Size {
  frame: number;
  ramp: number[];
  badPixels: Set<number>;
  random(): number;
}

type Pattern = (x: number, y: number, drawing: Drawing) => number;

const incrementing: Pattern = (x, y, { width, ramp: [start = 0, end = 0, step = 0] }) =>
  start + (((y * width + x) * step) % (Math.max(end - start, 0) + 1));
const noise: Pattern = (_x, _y, { random }) => random() * FULL;

/** In the order of their numbers. Only their names are published, so these are likenesses. */
const PATTERNS: Pattern[] = [
  () => 0,
  incrementing,
  (_x, y) => ((y % 128) * FULL) / 127,
  (x, _y, { width }) => (x * FULL) / (width - 1),
  (_x, y, { height }) => (y * FULL) / (height - 1),
  (_x, y) => y,
  (x, y) => (((x >> 5) + (y >> 5)) & 1) * FULL,
  (x, y) => (((x + y) >> 4) & 1) * FULL,
  (_x, y, { frame, height }) => (y === frame % height ? 0 : FULL),
  (x, y) => ((x + y) & 0xff) << 6,
  (x, y) => ((y - x) & 0xff) << 6,
  noise,
  (_x, y, { height }) => (Math.floor((8 * y) / height) * FULL) / 7,
  (x, _y, { width }) => (Math.floor((8 * x) / width) * FULL) / 7,
  (x, y, { width, badPixels }) => (badPixels.has(y * width + x) ? FULL : 0),
  (x, y, { width, height }) => ((x + y) * FULL) / (width + height - 2),
  noise,
  noise,
];

export function showsPattern(store: ParameterStore): boolean {
  return store.isOn("gaoGetTestRampState") || store.isOn("roicGetFPARampState");
}

export function drawPattern(
  counts: Uint16Array,
  size: Size,
  store: ParameterStore,
  frame: number,
  badPixels: number[],
): void {
  const index = store.isOn("testRampGetMotionState")
    ? frame % (store.get("testRampGetMaxIndex") + 1)
    : store.get("testRampGetIndex");
  const pattern = store.isOn("gaoGetTestRampState") ? PATTERNS[store.get("testRampGetType", index)]! : incrementing;
  const drawing = {
    ...size,
    frame,
    ramp: store.all("testRampGetSettings", index),
    badPixels: new Set(badPixels),
    random: seededRandom(frame),
  };
  for (let y = 0, at = 0; y < size.height; y++) {
    for (let x = 0; x < size.width; x++) counts[at++] = pattern(x, y, drawing);
  }
}
