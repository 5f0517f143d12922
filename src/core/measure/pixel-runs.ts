import type { Shape, Size } from "./region";

/** Neighbouring pixels of one row, as indexes into the frame. `end` is exclusive. */
export interface PixelRun {
  start: number;
  end: number;
}

/** The pixels of a shape that lie inside the frame, in reading order. */
export function pixelRuns(shape: Shape, frame: Size): PixelRun[] {
  const { width, height } = shape.kind === "box" ? shape : { width: 1, height: 1 };
  const left = Math.max(shape.x, 0);
  const right = Math.min(shape.x + width, frame.width);
  const runs: PixelRun[] = [];
  for (let y = Math.max(shape.y, 0); y < Math.min(shape.y + height, frame.height) && left < right; y++) {
    runs.push({ start: y * frame.width + left, end: y * frame.width + right });
  }
  return runs;
}
