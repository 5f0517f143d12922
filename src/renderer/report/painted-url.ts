import type { Frame } from "../../core/frame";
import type { ColourScale } from "../../core/image/colour-scale";
import { Painter } from "../../core/image/painter";
import type { Workspace } from "../../core/workspace";

/** As a PNG in a data URL. */
export function pngUrl(image: ImageData): string {
  const canvas = Object.assign(document.createElement("canvas"), { width: image.width, height: image.height });
  canvas.getContext("2d")!.putImageData(image, 0, 0);
  return canvas.toDataURL();
}

/** One pixel for each of the sensor's, not yet turned. A camera's own colours have no scale. */
export function paintedUrl(frame: Frame, workspace: Workspace): { url: string; scale?: ColourScale } {
  const image = new ImageData(frame.width, frame.height);
  const scale = new Painter().paint(frame, workspace, image.data);
  return { url: pngUrl(image), scale };
}
