import type { Orientation } from "./viewport";

/** In kelvin or in counts, as the frame's values are. */
export interface ValueRange {
  low: number;
  high: number;
}

/** How values become a picture. Nothing here changes a reading. */
export interface View {
  palette: string;
  /** Null follows the scene. A range in the other unit than the frame's is ignored. */
  range: (ValueRange & { unit: "K" | "counts" }) | null;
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
