import type { Frame } from "../../../core/frame";
import { packed } from "../../../core/image/colour";
import { Painter } from "../../../core/image/painter";
import { orientedSize } from "../../../core/image/viewport";
import type { Size } from "../../../core/measure/region";
import type { TemperatureUnit } from "../../../core/units";
import type { Workspace } from "../../../core/workspace";
import { colourBarWidth, drawColourBar } from "./colour-bar";
import { drawImage } from "./draw-image";
import { newRaster, pixelsOf, type Raster } from "./raster";

/** Smaller frames are enlarged by a whole factor, so that the bar's figures are legible beside them. */
const SMALLEST_SIDE_PX = 640;
const SMALLEST_HEIGHT_PX = 240;
const BACKGROUND = packed(24, 24, 27);

export interface Picture extends Raster {
  /** What the frame fills, at the top left. */
  imageArea: Size;
}

/** A frame as the workspace shows it, with its colour bar. Every exported picture comes from here. */
export function renderPicture(frame: Frame, workspace: Workspace, unit: TemperatureUnit): Picture {
  const image = newRaster(frame.width, frame.height);
  const scale = new Painter().paint(frame, workspace, image.rgba);

  const { orientation, smooth } = workspace.view;
  const turned = orientedSize(frame, orientation);
  const factor = Math.ceil(SMALLEST_SIDE_PX / Math.max(image.width, image.height));
  const height = Math.max(turned.height * factor, scale ? SMALLEST_HEIGHT_PX : 0);
  const picture = newRaster(turned.width * factor + (scale ? colourBarWidth(height) : 0), height);
  pixelsOf(picture).fill(BACKGROUND);
  drawImage(picture, image, { factor, orientation, smooth });
  if (scale) drawColourBar(picture, scale, unit);
  return { ...picture, imageArea: { width: turned.width * factor, height: turned.height * factor } };
}
