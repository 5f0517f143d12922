import { type PixelRun, pixelRuns } from "./pixel-runs";
import { isLine, type Shape, type Size } from "./region";

/** The lens spreads each point over its neighbours, so only the middle of so many pixels sees nothing but the target. */
export const SMALLEST_TARGET_PIXELS = 3;

/** An area that holds no block of 3x3 pixels, or a line of fewer than 3. A spot is small on purpose. */
export function isTooSmall(shape: Shape, frame: Size): boolean {
  if (shape.kind === "spot") return false;
  const runs = pixelRuns(shape, frame);
  if (isLine(shape)) return runs.reduce((sum, { start, end }) => sum + end - start, 0) < SMALLEST_TARGET_PIXELS;
  const rows = new Map<number, PixelRun[]>();
  for (const run of runs) {
    const row = Math.floor(run.start / frame.width);
    rows.set(row, [...(rows.get(row) ?? []), run]);
  }
  const reachesDown = ({ start, end }: PixelRun, rowsLeft: number): boolean => {
    if (end - start < SMALLEST_TARGET_PIXELS) return false;
    if (rowsLeft === 1) return true;
    return (rows.get(Math.floor(start / frame.width) + 1) ?? []).some((below) =>
      reachesDown(
        { start: Math.max(start + frame.width, below.start), end: Math.min(end + frame.width, below.end) },
        rowsLeft - 1,
      ),
    );
  };
  return !runs.some((run) => reachesDown(run, SMALLEST_TARGET_PIXELS));
}
