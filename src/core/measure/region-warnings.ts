import type { Frame } from "../frame";
import { isRadiometric } from "../radiometry/calibration";
import { conversionFor } from "../radiometry/conversion";
import { type Figures, hasAnyValue, shapeFigures } from "./figures";
import { type PixelRun, pixelRuns } from "./pixel-runs";
import { isLine, type Shape, type Size } from "./region";
import { reachesPastEdge } from "./shape-bounds";

/** The lens spreads each point over its neighbours, so only the middle of so many pixels sees nothing but the target. */
const SMALLEST_TARGET_PIXELS = 3;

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

/** Well above any camera's noise, and as much as most cameras' accuracy. */
const UNEVEN_K = 3;

/** Why a region's figures should not be taken at face value. */
export function regionWarnings(shape: Shape, frame: Frame, figures: Figures | null): string[] {
  if (!figures) return ["It lies outside the image."];
  if (!hasAnyValue(figures)) return ["None of its pixels has a value."];
  return [
    reachesPastEdge(shape, frame) && "It reaches past the image's edge. Only the part inside is measured.",
    isTooSmall(shape, frame) &&
      "Too small to measure: a target should cover at least 3 × 3 pixels. Move closer, or enlarge the region.",
    isOnUnevenGround(shape, frame) &&
      "The pixels around it differ widely: it is on an edge, or the target is too small to measure.",
    figures.overRange > 0 && "It has pixels above the measuring range.",
    figures.underRange > 0 && "It has pixels below the measuring range.",
    figures.withoutValue > 0 && "It has pixels without a value, which are left out.",
  ].filter((warning) => typeof warning === "string");
}

function isOnUnevenGround(shape: Shape, frame: Frame): boolean {
  if (shape.kind !== "spot" || !isRadiometric(frame.calibration)) return false;
  // Without the user's parameters, since a low emissivity magnifies noise too.
  const around = shapeFigures(frame, conversionFor(frame.calibration), { ...shape, size: 3 });
  return around !== null && around.max - around.min > UNEVEN_K;
}
