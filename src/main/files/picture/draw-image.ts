import { fitted, type Orientation, orientedSize, viewport } from "../../../core/image/viewport";
import { pixelsOf, type Raster } from "./raster";

interface Placing {
  factor: number;
  orientation: Orientation;
  /** Otherwise each pixel is a sharp square. */
  smooth: boolean;
}

/** Draws `source` enlarged, mirrored and turned at the top left of `target`, by the same geometry as the window. */
export function drawImage(target: Raster, source: Raster, { factor, orientation, smooth }: Placing): void {
  const turned = orientedSize(source, orientation);
  const area = { width: turned.width * factor, height: turned.height * factor };
  const { toSensor } = viewport(source, area, orientation, fitted);
  const [from, to] = [pixelsOf(source), pixelsOf(target)];
  for (let row = 0; row < area.height; row++) {
    for (let column = 0; column < area.width; column++) {
      const { x, y } = toSensor({ x: column + 0.5, y: row + 0.5 });
      const at = row * target.width + column;
      if (smooth && factor > 1) blend(source, x - 0.5, y - 0.5, target.rgba, at * 4);
      else to[at] = from[Math.floor(y) * source.width + Math.floor(x)]!;
    }
  }
}

/** Between the four pixels around a place, where whole numbers are the pixels' middles. */
function blend({ rgba, width, height }: Raster, placeX: number, placeY: number, target: Uint8Array, at: number): void {
  const x = Math.min(Math.max(placeX, 0), width - 1);
  const y = Math.min(Math.max(placeY, 0), height - 1);
  const [across, down] = [x % 1, y % 1];
  const [left, right] = [Math.floor(x) * 4, Math.ceil(x) * 4];
  const [top, bottom] = [Math.floor(y) * width * 4, Math.ceil(y) * width * 4];
  for (let channel = 0; channel < 4; channel++) {
    const upper = rgba[top + left + channel]! * (1 - across) + rgba[top + right + channel]! * across;
    const lower = rgba[bottom + left + channel]! * (1 - across) + rgba[bottom + right + channel]! * across;
    target[at + channel] = Math.round(upper * (1 - down) + lower * down);
  }
}
