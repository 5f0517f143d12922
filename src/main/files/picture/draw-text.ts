import type { Rgb } from "../../../core/image/colour";
import { blendPixel, type Raster } from "./raster";
import { GLYPH_HEIGHT, glyphsOf, type Stroke } from "./stroke-font";

const PEN_RADIUS = 0.62;

export function textWidth(text: string, heightPx: number): number {
  return glyphsOf(text).reduce((sum, { advance }) => sum + advance, 0) * (heightPx / GLYPH_HEIGHT);
}

/** With smooth edges. `top` is the top of a digit. */
export function drawText(raster: Raster, text: string, left: number, top: number, heightPx: number, ink: Rgb): void {
  const scale = heightPx / GLYPH_HEIGHT;
  let pen = left;
  let lift = 0;
  for (const { advance, strokes } of glyphsOf(text)) {
    const points = strokes.flat();
    const highest = Math.min(...points.map(([, y]) => y));
    // An accent goes above a capital, and takes the place that a small letter leaves free.
    const glyphTop = top - (advance === 0 && highest < 1 ? lift : 0);
    if (advance > 0) lift = highest < 0.2 ? 2.6 * scale : 0;
    const right = Math.min(pen + advance * scale + 2, raster.width);
    const bottom = Math.min(glyphTop + heightPx + 4 * scale, raster.height);
    for (let y = Math.max(Math.floor(glyphTop - 3 * scale), 0); y < bottom; y++) {
      for (let x = Math.max(Math.floor(pen - (advance > 0 ? 2 : 9) * scale), 0); x < right; x++) {
        const distance = distanceTo(strokes, (x + 0.5 - pen) / scale, (y + 0.5 - glyphTop) / scale);
        const cover = Math.min(Math.max((PEN_RADIUS - distance) * scale + 0.5, 0), 1);
        blendPixel(raster, y * raster.width + x, ink, cover);
      }
    }
    pen += advance * scale;
  }
}

export function distanceTo(strokes: Stroke[], x: number, y: number): number {
  let nearest = Number.POSITIVE_INFINITY;
  for (const stroke of strokes) {
    for (let index = 1; index < stroke.length; index++) {
      const from = stroke[index - 1]!;
      const dx = stroke[index]![0] - from[0];
      const dy = stroke[index]![1] - from[1];
      const along = Math.min(Math.max(((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy || 1), 0), 1);
      nearest = Math.min(nearest, (x - from[0] - along * dx) ** 2 + (y - from[1] - along * dy) ** 2);
    }
  }
  return Math.sqrt(nearest);
}
