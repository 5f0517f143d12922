import type { Frame } from "../frame";
import { isRadiometric } from "../radiometry/calibration";
import { conversionFor } from "../radiometry/conversion";
import { type Figures, shapeFigures } from "./figures";
import type { Shape } from "./region";
import { isTooSmall } from "./too-small";

/** Well above any camera's noise, and as much as most cameras' accuracy. */
const UNEVEN_K = 3;

/** Why a region's figures should not be taken at face value. */
export function regionWarnings(shape: Shape, frame: Frame, figures: Figures | null): string[] {
  if (!figures) return ["It lies outside the image."];
  return [
    isTooSmall(shape, frame) &&
      "Too small to measure: a target should cover at least 3 × 3 pixels. Move closer, or enlarge the region.",
    isOnUnevenGround(shape, frame) &&
      "The pixels around it differ widely: it is on an edge, or the target is too small to measure.",
    figures.overRange > 0 && "It has pixels above the measuring range.",
    figures.underRange > 0 && "It has pixels below the measuring range.",
  ].filter((warning) => typeof warning === "string");
}

function isOnUnevenGround(shape: Shape, frame: Frame): boolean {
  if (shape.kind !== "spot" || !isRadiometric(frame.calibration)) return false;
  // Without the user's parameters, since a low emissivity magnifies noise too.
  const around = shapeFigures(frame, conversionFor(frame.calibration), { ...shape, size: 3 });
  return around !== null && around.max - around.min > UNEVEN_K;
}
