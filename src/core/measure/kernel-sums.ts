import { FRAME, RESULT, RUNS, SCRATCH, TABLE } from "../kernels/kernel-memory";
import type { Kernels } from "../kernels/kernels-for";
import { COUNT_LEVELS, type Converter } from "../radiometry/conversion";
import type { PixelRun } from "./pixel-runs";
import { isRangeCheaper, type PixelSums } from "./pixel-sums";
import type { Tally } from "./tally";

// `pixelSums` in WebAssembly, of the counts that lie at FRAME in the kernels' memory.

const LANES = 8;

/** From the tally, which has far fewer entries than the frame has pixels. */
export function frameSums(kernels: Kernels, converter: Converter, pixels: number): { sums: PixelSums; tally: Tally } {
  const { u16, u32 } = kernels;
  const first = u16[FRAME / 2]!;
  const { end, lowest, highest, minIndex, maxIndex } = survey(kernels, FRAME, pixels, kernels.tally);
  u32[first]! -= (end - FRAME) / 2 - pixels;
  const amounts = u32.slice(lowest, highest + 1);
  u32.fill(0, lowest, highest + 1);
  const table = tableOf(kernels);
  converter.fillRange(table, lowest, highest);
  const pivot = table[first]!;
  let sum = 0;
  let squares = 0;
  for (let step = 0; step < amounts.length; step++) {
    const difference = table[lowest + step]! - pivot;
    const weighted = amounts[step]! * difference;
    sum += weighted;
    squares += weighted * difference;
  }
  const sums = { min: table[lowest]!, max: table[highest]!, minIndex, maxIndex, pivot, sum, squares, pixels };
  return { sums, tally: { lowest, pixels: amounts } };
}

export function runSums(kernels: Kernels, converter: Converter, runs: readonly PixelRun[]): PixelSums {
  const { u16, u32, f64 } = kernels;
  for (let run = 0, at = RUNS / 4; run < runs.length; run++, at += 2) {
    u32[at] = runs[run]!.start;
    u32[at + 1] = runs[run]!.end;
  }
  const pixels = (kernels.gather(FRAME, RUNS, RUNS + 8 * runs.length, SCRATCH) - SCRATCH) / 2;
  const { end, lowest, highest, minIndex, maxIndex } = survey(kernels, SCRATCH, pixels, kernels.extremes);
  const table = tableOf(kernels);
  if (isRangeCheaper(lowest, highest, pixels)) converter.fillRange(table, lowest, highest);
  else converter.fillAt(table, u16.subarray(SCRATCH / 2, SCRATCH / 2 + pixels));
  const pivot = table[u16[SCRATCH / 2]!]!;
  kernels.moments(SCRATCH, end, pivot, RESULT);
  const sum = f64[RESULT / 8]! + f64[RESULT / 8 + 1]!;
  const squares = f64[RESULT / 8 + 2]! + f64[RESULT / 8 + 3]!;
  const [min, max] = [table[lowest]!, table[highest]!];
  return {
    min,
    max,
    minIndex: inFrame(minIndex, runs),
    maxIndex: inFrame(maxIndex, runs),
    pivot,
    sum,
    squares,
    pixels,
  };
}

function tableOf({ f32 }: Kernels): Float32Array {
  return f32.subarray(TABLE / 4, TABLE / 4 + COUNT_LEVELS);
}

type Survey = Record<"end" | "lowest" | "highest" | "minIndex" | "maxIndex", number>;

/** Fills a row of counts up to whole vectors with its first, which moves no extreme and no sum, and finds its extremes. */
function survey({ u16, find }: Kernels, at: number, pixels: number, extremes: Kernels["extremes"]): Survey {
  const end = at + 2 * LANES * Math.ceil(pixels / LANES);
  u16.fill(u16[at / 2]!, at / 2 + pixels, end / 2);
  extremes(at, end, RESULT);
  let lowest = COUNT_LEVELS;
  let highest = 0;
  for (let lane = RESULT / 2; lane < RESULT / 2 + LANES; lane++) {
    lowest = Math.min(lowest, u16[lane]!);
    highest = Math.max(highest, u16[lane + LANES]!);
  }
  return { end, lowest, highest, minIndex: (find(at, lowest) - at) / 2, maxIndex: (find(at, highest) - at) / 2 };
}

function inFrame(gatheredIndex: number, runs: readonly PixelRun[]): number {
  for (let run = 0, left = gatheredIndex; ; run++) {
    const { start, end } = runs[run]!;
    if (left < end - start) return start + left;
    left -= end - start;
  }
}
