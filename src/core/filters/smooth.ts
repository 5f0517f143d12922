import type { Size } from "../measure/region";
import type { Smoothing } from "./filters";
import { median } from "./median";

/** As in the phyCAM modules. */
const GAUSSIAN_VARIANCE = 2 / Math.PI;

/** Each kernel is the outer product of [side, 1, side] with itself. */
const sideWeights = { box: 1, binomial: 1 / 2, gaussian: Math.exp(-1 / (2 * GAUSSIAN_VARIANCE)) };

/** A 3x3 filter from one image into another. Edge pixels stand in for those beyond them. */
export function smooth(from: Float32Array, to: Float32Array, size: Size, kind: Exclude<Smoothing, "off">): void {
  const { width, height } = size;
  for (let y = 0; y < height; y++) {
    const row = { start: y * width, width, up: y > 0 ? width : 0, down: y < height - 1 ? width : 0 };
    if (kind === "median") medianRow(from, to, row);
    else weightedRow(from, to, row, sideWeights[kind]);
  }
}

/** `smooth` spreads a NaN to its neighbours. This smooths those again, from the pixels that have a value. */
export function smoothAroundGaps(
  from: Float32Array,
  to: Float32Array,
  size: Size,
  kind: Exclude<Smoothing, "off">,
): void {
  const { width, height } = size;
  const side = kind === "median" ? 1 : sideWeights[kind];
  const found = new Float32Array(9);
  for (let index = 0; index < from.length; index++) {
    if (!Number.isNaN(to[index]) || Number.isNaN(from[index])) continue;
    const [x, y] = [index % width, Math.floor(index / width)];
    let [taken, sum, weights] = [0, 0, 0];
    for (let down = -1; down <= 1; down++) {
      const row = Math.min(Math.max(y + down, 0), height - 1) * width;
      for (let across = -1; across <= 1; across++) {
        const level = from[row + Math.min(Math.max(x + across, 0), width - 1)]!;
        if (Number.isNaN(level)) continue;
        const weight = (down === 0 ? 1 : side) * (across === 0 ? 1 : side);
        found[taken++] = level;
        sum += weight * level;
        weights += weight;
      }
    }
    to[index] = kind === "median" ? median(found.subarray(0, taken)) : sum / weights;
  }
}

/** `up` and `down` are the distances to the rows beside it. */
interface Row {
  start: number;
  width: number;
  up: number;
  down: number;
}

function weightedRow(from: Float32Array, to: Float32Array, { start, width, up, down }: Row, side: number): void {
  const share = 1 / (1 + 2 * side) ** 2;
  const last = start + width - 1;
  let here = from[start]! + side * (from[start - up]! + from[start + down]!);
  let left = here;
  for (let index = start; index <= last; index++) {
    const next = index < last ? index + 1 : index;
    const right = from[next]! + side * (from[next - up]! + from[next + down]!);
    to[index] = (here + side * (left + right)) * share;
    left = here;
    here = right;
  }
}

// By arithmetic, because noise makes every comparison a branch that the processor guesses wrong. Sums of 32-bit levels
// of like size are exact in 64 bits.
const lower = (a: number, b: number): number => (a + b - Math.abs(a - b)) * 0.5;
const higher = (a: number, b: number): number => (a + b + Math.abs(a - b)) * 0.5;
const middle = (a: number, b: number, c: number): number => higher(lower(a, b), lower(higher(a, b), c));

/** With each column of three sorted, the median of nine is that of the highest low, the middle middle and the lowest high. */
function medianRow(from: Float32Array, to: Float32Array, { start, width, up, down }: Row): void {
  let low0 = 0;
  let mid0 = 0;
  let high0 = 0;
  let low1 = 0;
  let mid1 = 0;
  let high1 = 0;
  for (let x = -1; x <= width; x++) {
    const at = start + (x < 0 ? 0 : x < width ? x : width - 1);
    const a = from[at - up]!;
    const b = from[at]!;
    const c = from[at + down]!;
    const low = lower(lower(a, b), c);
    const high = higher(higher(a, b), c);
    const mid = a + b + c - low - high;
    if (x > 0) {
      const highestLow = higher(higher(low0, low1), low);
      to[start + x - 1] = middle(highestLow, middle(mid0, mid1, mid), lower(lower(high0, high1), high));
    }
    low0 = low1;
    mid0 = mid1;
    high0 = high1;
    low1 = low;
    mid1 = mid;
    high1 = high;
  }
}
