import type { ValueUnit } from "../value-unit";
import type { Orientation } from "./viewport";

/** In the unit of the frame's values. */
export interface ValueRange {
  low: number;
  high: number;
}

/** How values become a picture. Nothing here changes a reading. */
export interface View {
  palette: string;
  /** Null follows the scene. A range in another unit than the frame's is ignored. */
  range: (ValueRange & { unit: ValueUnit }) | null;
  showExtremes: boolean;
  orientation: Orientation;
  /** Otherwise each pixel is a sharp square. */
  smooth: boolean;
}

export const defaultView: View = {
  palette: "iron",
  range: null,
  showExtremes: true,
  orientation: { quarterTurns: 0, mirrored: false },
  smooth: false,
};
