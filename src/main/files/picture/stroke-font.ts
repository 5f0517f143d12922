type Point = readonly [number, number];
export type Stroke = Point[];

export interface Glyph {
  advance: number;
  strokes: Stroke[];
}

/** Glyphs are drawn from 0 at the top of a digit to this at its foot. */
export const GLYPH_HEIGHT = 10;

const line = (...numbers: number[]): Stroke =>
  Array.from({ length: numbers.length / 2 }, (_, index) => [numbers[2 * index]!, numbers[2 * index + 1]!]);

/** Part of an ellipse. Angles run clockwise from the right, in degrees. */
const arc = (x: number, y: number, radiusX: number, radiusY: number, from = 0, to = 360): Stroke =>
  Array.from({ length: 25 }, (_, step) => {
    const angle = ((from + ((to - from) * step) / 24) * Math.PI) / 180;
    return [x + radiusX * Math.cos(angle), y + radiusY * Math.sin(angle)];
  });

const glyph = (advance: number, ...strokes: Stroke[]): Glyph => ({ advance, strokes });

/** The few characters of a colour bar. Node has no text rendering, and exports must not depend on installed fonts. */
export const glyphs: Record<string, Glyph> = {
  "0": glyph(8.4, [...arc(3, 3.6, 3, 3.6, 180, 360), ...arc(3, 6.4, 3, 3.6, 0, 180), [0, 3.6]]),
  "1": glyph(8.4, line(1, 2, 3.8, 0, 3.8, 10)),
  "2": glyph(8.4, [...arc(3, 2.7, 2.8, 2.7, 190, 395), ...line(0.2, 10, 6, 10)]),
  "3": glyph(8.4, arc(3, 2.4, 2.6, 2.4, 200, 450), arc(3, 7.4, 3, 2.6, 270, 520)),
  "4": glyph(8.4, line(4.7, 10, 4.7, 0, 0, 7.3, 6.3, 7.3)),
  "5": glyph(8.4, [...line(5.4, 0, 1, 0), ...arc(2.9, 6.8, 3.1, 3.2, 220, 510)]),
  "6": glyph(8.4, arc(3, 6.9, 3, 3.1), [...arc(3.3, 4.6, 3.3, 4.6, 312, 180), [0, 6.9]]),
  "7": glyph(8.4, line(0.2, 0, 6, 0, 1.8, 10)),
  "8": glyph(8.4, arc(3, 2.35, 2.6, 2.35), arc(3, 7.35, 3, 2.65)),
  "9": glyph(8.4, arc(3, 3.1, 3, 3.1), [...arc(2.7, 5.4, 3.3, 4.6, 132, 0), [6, 3.1]]),
  "-": glyph(7, line(0, 5.6, 4.6, 5.6)),
  ".": glyph(3.6, arc(0.6, 9.7, 0.3, 0.3)),
  "°": glyph(5.6, arc(1.7, 1.7, 1.7, 1.7)),
  C: glyph(9.6, arc(4.2, 5, 4.2, 5, 40, 320)),
  F: glyph(8, line(5.6, 0, 0, 0, 0, 10), line(0, 5, 5, 5)),
  K: glyph(8.6, line(0, 0, 0, 10), line(6, 0, 0, 6.4), line(2, 4.4, 6.4, 10)),
  H: glyph(9, line(0, 0, 0, 10), line(6.4, 0, 6.4, 10), line(0, 5, 6.4, 5)),
  Δ: glyph(9.6, line(3.7, 0, 7.4, 10, 0, 10, 3.7, 0)),
  "/": glyph(5.6, line(3.6, 0, 0, 10.6)),
  "~": glyph(8.4, [...arc(1.5, 5.6, 1.5, 1, 180, 360), ...arc(4.5, 5.6, 1.5, 1, 180, 0)]),
  z: glyph(7, line(0.2, 2.8, 4.8, 2.8, 0, 10, 5, 10)),
  c: glyph(7.4, arc(3, 6.4, 3, 3.6, 45, 315)),
  o: glyph(8.4, arc(3, 6.4, 3, 3.6)),
  u: glyph(8, [[0, 2.8], ...arc(2.6, 7.2, 2.6, 2.8, 180, 0)], line(5.2, 2.8, 5.2, 10)),
  n: glyph(7.4, line(0, 2.8, 0, 10), [...arc(2.6, 5.6, 2.6, 2.8, 180, 360), [5.2, 10]]),
  t: glyph(5.8, [[1.3, 0.8], ...arc(2.9, 8.4, 1.6, 1.6, 180, 70)], line(0, 2.8, 3.5, 2.8)),
  s: glyph(7, [...arc(2.5, 4.6, 2.3, 1.8, 335, 100), ...arc(2.5, 8.2, 2.5, 1.8, 280, 515)]),
};
