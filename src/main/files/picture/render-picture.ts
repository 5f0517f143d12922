import type { Frame } from "../../../core/frame";
import { displayRange } from "../../../core/image/auto-range";
import { Painter } from "../../../core/image/painter";
import { paletteById } from "../../../core/image/palettes";
import { conversionFor } from "../../../core/radiometry/conversion";
import type { TemperatureUnit } from "../../../core/units";
import { valueFormat } from "../../../core/value-format";
import type { Workspace } from "../../../core/workspace";
import { colourBarWidth, drawColourBar } from "./colour-bar";
import { drawEnlarged, newRaster, packedColour, pixelsOf, type Raster } from "./raster";

/** Smaller frames are enlarged by a whole factor, so that the bar's figures are legible beside them. */
const SMALLEST_SIDE_PX = 640;
const SMALLEST_HEIGHT_PX = 240;
const BACKGROUND = packedColour([24, 24, 27]);

/** A frame as the workspace shows it, with its colour bar. Every exported picture comes from here. */
export function renderPicture(frame: Frame, workspace: Workspace, unit: TemperatureUnit): Raster {
  const conversion = conversionFor(frame.calibration, workspace.parameters);
  const palette = paletteById(workspace.view.palette);
  const range = displayRange(frame.counts, conversion, workspace.view);
  const image = newRaster(frame.width, frame.height);
  new Painter().paint(frame, conversion, palette, range, image.rgba);

  const factor = Math.ceil(SMALLEST_SIDE_PX / Math.max(image.width, image.height));
  // The camera's own colours follow no scale of ours, so they get no bar.
  const hasBar = !frame.rgb;
  const height = Math.max(image.height * factor, hasBar ? SMALLEST_HEIGHT_PX : 0);
  const picture = newRaster(image.width * factor + (hasBar ? colourBarWidth(height) : 0), height);
  pixelsOf(picture).fill(BACKGROUND);
  drawEnlarged(picture, image, factor);
  if (!hasBar) return picture;

  const { toUser, symbol } = valueFormat(conversion.unit, unit);
  drawColourBar(picture, {
    palette,
    range: { low: toUser(range.low), high: toUser(range.high) },
    unitLabel: symbol,
  });
  return picture;
}
