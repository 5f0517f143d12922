import type { Statistic } from "../measure/channels";
import type { ValueUnit } from "../value-unit";
import { type Contrast, defaultContrast } from "./contrast";
import type { Isotherm } from "./isotherm";
import type { PaletteChoice } from "./palettes";
import type { Orientation } from "./viewport";

/** In the unit of the frame's values. */
export interface ValueRange {
  low: number;
  high: number;
}

/** How values become a picture. Nothing here changes a reading. */
export interface View {
  palette: PaletteChoice;
  /** For a signed quantity, such as the difference from a reference frame. */
  differencePalette: PaletteChoice;
  inverted: boolean;
  /** Null follows the scene. A range in another unit than the frame's is ignored. */
  range: (ValueRange & { unit: ValueUnit }) | null;
  contrast: Contrast;
  /** Later ones lie over earlier ones. */
  isotherms: Isotherm[];
  showExtremes: boolean;
  /** Those of the regions and of the markers. */
  showLabels: boolean;
  /** What the label of a line or an area gives. */
  labelStatistic: Statistic;
  orientation: Orientation;
  /** Otherwise each pixel is a sharp square. */
  smooth: boolean;
}

export const defaultView: View = {
  palette: "iron",
  differencePalette: "blue-red",
  inverted: false,
  range: null,
  contrast: defaultContrast,
  isotherms: [],
  showExtremes: true,
  showLabels: true,
  labelStatistic: "mean",
  orientation: { quarterTurns: 0, mirrored: false },
  smooth: false,
};
