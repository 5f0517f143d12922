import { NO_VALUE_COUNT } from "../radiometry/calibration";
import { linePixels } from "./line-pixels";
import { isLine, type Point, type Rectangle, type Shape, type Size } from "./region";
import { shapeBounds } from "./shape-bounds";

/** Neighbouring pixels of one row, as indexes into the frame. `end` is exclusive. */
export interface PixelRun {
  start: number;
  end: number;
}

/** The first and the last column of some pixels in a row. */
type Span = [first: number, last: number];

const cached = new WeakMap<Shape, Size & { runs: PixelRun[] }>();

/**
 * The pixels of a shape that lie inside the frame, each once and in reading order. A pixel belongs to an area if its
 * centre is inside the outline or on it. The result is cached, so do not write to it.
 */
export function pixelRuns(shape: Shape, { width, height }: Size): PixelRun[] {
  const known = cached.get(shape);
  if (known?.width === width && known.height === height) return known.runs;
  const runs = findRuns(shape, { width, height });
  cached.set(shape, { width, height, runs });
  return runs;
}

export function pixelsIn(runs: readonly PixelRun[]): number {
  return runs.reduce((sum, { start, end }) => sum + end - start, 0);
}

/** The runs, cut around each pixel of NO_VALUE_COUNT. */
export function runsWithValue(counts: Uint16Array, runs: readonly PixelRun[]): PixelRun[] {
  const kept: PixelRun[] = [];
  for (const run of runs) {
    let { start } = run;
    for (let index = start; index <= run.end; index++) {
      if (index < run.end && counts[index] !== NO_VALUE_COUNT) continue;
      if (index > start) kept.push({ start, end: index });
      start = index + 1;
    }
  }
  return kept;
}

function findRuns(shape: Shape, frame: Size): PixelRun[] {
  const runs: PixelRun[] = [];
  const add = (y: number, [first, last]: Span): void => {
    const start = y * frame.width + Math.max(first, 0);
    const end = y * frame.width + Math.min(last + 1, frame.width);
    if (start >= end) return;
    const previous = runs.at(-1);
    const joins = previous && previous.start >= y * frame.width && previous.end >= start;
    if (joins) previous.end = Math.max(previous.end, end);
    else runs.push({ start, end });
  };
  if (isLine(shape)) {
    for (const { x, y } of linePixels(shape.points, frame).sort((a, b) => a.index - b.index)) add(y, [x, x]);
    return runs;
  }
  const bounds = shapeBounds(shape);
  for (let y = Math.max(bounds.y, 0); y < Math.min(bounds.y + bounds.height, frame.height); y++) {
    if (shape.kind === "polygon") for (const span of polygonSpans(shape.points, y)) add(y, span);
    else add(y, shape.kind === "ellipse" ? ellipseSpan(bounds, y) : [bounds.x, bounds.x + bounds.width - 1]);
  }
  return runs;
}

function ellipseSpan({ x, y, width, height }: Rectangle, row: number): Span {
  // Doubled offsets from the centre are whole numbers, so a centre that lies on the outline is found exactly.
  const down = 2 * (row - y) + 1 - height;
  const across = Math.floor((width * Math.sqrt(height ** 2 - down ** 2)) / height);
  const inset = Math.ceil((width - 1 - across) / 2);
  return [x + inset, x + width - 1 - inset];
}

/** By the even-odd rule, in order of their first columns. They may overlap. */
function polygonSpans(points: Point[], row: number): Span[] {
  const spans: Span[] = [];
  const crossings: number[] = [];
  points.forEach((from, index) => {
    const to = points[(index + 1) % points.length]!;
    // Corners and level edges are part of the outline, though no crossing finds them.
    if (from.y === row) spans.push(to.y === row ? [Math.min(from.x, to.x), Math.max(from.x, to.x)] : [from.x, from.x]);
    if (from.y > row !== to.y > row) crossings.push(from.x + ((to.x - from.x) * (row - from.y)) / (to.y - from.y));
  });
  crossings.sort((a, b) => a - b);
  for (let index = 0; index < crossings.length; index += 2) {
    spans.push([Math.ceil(crossings[index]!), Math.floor(crossings[index + 1]!)]);
  }
  return spans.sort((a, b) => a[0] - b[0]);
}
