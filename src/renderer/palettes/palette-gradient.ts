import type { Palette } from "../../core/image/palettes";

/** As a CSS background, with the cold end at the left unless `inverted`. */
export function paletteGradient({ stops, positions }: Palette, inverted = false): string {
  const placed = positions ? stops.map((stop, index) => `${stop} ${positions[index]! * 100}%`) : stops;
  return `linear-gradient(to ${inverted ? "left" : "right"}, ${placed.join()})`;
}
