import { COUNT_LEVELS } from "../radiometry/conversion";

export const MAX_PIXELS = 2048 * 1024;
export const MAX_RUNS = 8192;

// Addresses in the kernels' memory. The tally lies at 0, and is all zeros between frames. Each row of counts has room
// after it for a kernel to overshoot.
export const TABLE = 4 * COUNT_LEVELS;
export const RESULT = 2 * TABLE;
export const RUNS = RESULT + 64;
export const FRAME = RUNS + 8 * MAX_RUNS;
export const SCRATCH = FRAME + 2 * MAX_PIXELS + 64;
export const MEMORY_BYTES = SCRATCH + 6 * MAX_PIXELS + 256;
