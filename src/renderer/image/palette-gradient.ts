import type { Palette } from "../../core/image/palettes";

const MOST_STOPS = 32;

/** As a CSS background, with the cold end first. */
export function paletteGradient({ stops }: Palette, direction: "to top" | "to right"): string {
  const count = Math.min(stops.length, MOST_STOPS);
  const some = Array.from(
    { length: count },
    (_, index) => stops[Math.round((index * (stops.length - 1)) / (count - 1))],
  );
  return `linear-gradient(${direction}, ${some.join()})`;
}
