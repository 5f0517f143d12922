import type { Rgb } from "../../../core/image/colour";
import type { Raster } from "./raster";
import { GLYPH_HEIGHT, glyphs, type Stroke } from "./stroke-font";

const PEN_RADIUS = 0.62;

export function textWidth(text: string, heightPx: number): number {
  return [...text].reduce((sum, character) => sum + (glyphs[character]?.advance ?? 0), 0) * (heightPx / GLYPH_HEIGHT);
}

/** With smooth edges. `top` is the top of a digit. */
export function drawText(raster: Raster, text: string, left: number, top: number, heightPx: number, ink: Rgb): void {
  const scale = heightPx / GLYPH_HEIGHT;
  let pen = left;
  for (const character of text) {
    const { advance, strokes } = glyphs[character] ?? { advance: 0, strokes: [] };
    const right = Math.min(pen + advance * scale + 2, raster.width);
    for (
      let y = Math.max(Math.floor(top - 2 * scale), 0);
      y < Math.min(top + heightPx + 2 * scale, raster.height);
      y++
    ) {
      for (let x = Math.max(Math.floor(pen - 2 * scale), 0); x < right; x++) {
        const distance = distanceTo(strokes, (x + 0.5 - pen) / scale, (y + 0.5 - top) / scale);
        const cover = Math.min(Math.max((PEN_RADIUS - distance) * scale + 0.5, 0), 1);
        const at = (y * raster.width + x) * 4;
        ink.forEach((level, channel) => {
          raster.rgba[at + channel] = Math.round(raster.rgba[at + channel]! * (1 - cover) + level * cover);
        });
      }
    }
    pen += advance * scale;
  }
}

function distanceTo(strokes: Stroke[], x: number, y: number): number {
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
