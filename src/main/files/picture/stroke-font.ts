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
const dot = (x: number, y: number): Stroke => arc(x, y, 0.3, 0.3);
const bowl = arc(2.8, 6.4, 2.8, 3.6);

/** ASCII and the signs of readings. Node has no text rendering, and exports must not depend on installed fonts. */
const glyphs: Record<string, Glyph> = {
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
  " ": glyph(4.4),
  A: glyph(9.8, line(0, 10, 3.8, 0, 7.6, 10), line(1.2, 7, 6.4, 7)),
  B: glyph(8.8, [
    [0, 4.8],
    ...arc(3.3, 2.4, 2.4, 2.4, 90, -90),
    ...line(0, 0, 0, 10),
    ...arc(3.6, 7.4, 2.6, 2.6, 90, -90),
  ]),
  D: glyph(9.6, [...arc(2.8, 5, 4.2, 5, -90, 90), ...line(0, 10, 0, 0, 2.8, 0)]),
  E: glyph(8.2, line(5.7, 0, 0, 0, 0, 10, 5.7, 10), line(0, 5, 5.2, 5)),
  G: glyph(10.4, [...arc(4.1, 5, 4.1, 5, 320, 5), [4.6, 5.4]]),
  I: glyph(3, line(0, 0, 0, 10)),
  J: glyph(7.6, [[4.8, 0], ...arc(2.4, 7.5, 2.4, 2.5, 0, 180)]),
  L: glyph(7.6, line(0, 0, 0, 10, 5.5, 10)),
  M: glyph(11.6, line(0, 10, 0, 0, 4.3, 10, 8.6, 0, 8.6, 10)),
  N: glyph(9.8, line(0, 10, 0, 0, 6.8, 10, 6.8, 0)),
  O: glyph(10.8, arc(4.1, 5, 4.1, 5)),
  P: glyph(8.4, [...line(0, 10, 0, 0), ...arc(3.2, 2.9, 2.9, 2.9, -90, 90), [0, 5.8]]),
  Q: glyph(10.8, arc(4.1, 5, 4.1, 5), line(4.8, 7.2, 7.8, 11)),
  R: glyph(8.6, [...line(0, 10, 0, 0), ...arc(3.2, 2.8, 2.8, 2.8, -90, 90), [0, 5.6]], line(3.4, 5.6, 6.2, 10)),
  S: glyph(8.8, [...arc(3.1, 2.45, 2.9, 2.45, 340, 100), ...arc(3.1, 7.45, 3.1, 2.55, 280, 520)]),
  T: glyph(8.8, line(0, 0, 7, 0), line(3.5, 0, 3.5, 10)),
  U: glyph(9.8, [[0, 0], ...arc(3.4, 6.6, 3.4, 3.4, 180, 0), [6.8, 0]]),
  V: glyph(9.4, line(0, 0, 3.7, 10, 7.4, 0)),
  W: glyph(13, line(0, 0, 2.7, 10, 5.5, 0, 8.3, 10, 11, 0)),
  X: glyph(9, line(0, 0, 6.8, 10), line(6.8, 0, 0, 10)),
  Y: glyph(9, line(0, 0, 3.5, 5.6, 7, 0), line(3.5, 5.6, 3.5, 10)),
  Z: glyph(8.8, line(0, 0, 6.4, 0, 0, 10, 6.4, 10)),
  a: glyph(8.4, bowl, line(5.6, 2.8, 5.6, 10)),
  b: glyph(8.2, bowl, line(0, 0, 0, 10)),
  d: glyph(8.4, bowl, line(5.6, 0, 5.6, 10)),
  e: glyph(8, [[0, 6.2], ...arc(2.9, 6.4, 2.9, 3.6, 357, 40)]),
  f: glyph(5.4, [[1.3, 10], ...arc(3, 1.6, 1.7, 1.7, 180, 290)], line(0, 2.8, 3.4, 2.8)),
  g: glyph(8.4, bowl, [[5.6, 2.8], ...arc(2.9, 10.3, 2.7, 2.5, 0, 150)]),
  h: glyph(8, line(0, 0, 0, 10), [...arc(2.6, 5.6, 2.6, 2.8, 180, 360), [5.2, 10]]),
  i: glyph(3, line(0, 2.8, 0, 10), dot(0, 0.3)),
  j: glyph(3.6, [[0.7, 2.8], ...arc(-0.7, 11.3, 1.4, 1.4, 0, 90)], dot(0.7, 0.3)),
  k: glyph(7, line(0, 0, 0, 10), line(4.6, 2.8, 0, 7.4), line(1.6, 6, 5, 10)),
  l: glyph(3, line(0, 0, 0, 10)),
  m: glyph(
    11.6,
    line(0, 2.8, 0, 10),
    ...[2.2, 6.6].map((x): Stroke => [...arc(x, 5.2, 2.2, 2.4, 180, 360), [x + 2.2, 10]]),
  ),
  p: glyph(8.2, bowl, line(0, 2.8, 0, 12.8)),
  q: glyph(8.4, bowl, line(5.6, 2.8, 5.6, 12.8)),
  r: glyph(5.2, line(0, 2.8, 0, 10), arc(2.7, 5.6, 2.7, 2.8, 180, 285)),
  v: glyph(7.4, line(0, 2.8, 2.7, 10, 5.4, 2.8)),
  w: glyph(10.8, line(0, 2.8, 2.1, 10, 4.4, 2.8, 6.7, 10, 8.8, 2.8)),
  x: glyph(7.2, line(0, 2.8, 5, 10), line(5, 2.8, 0, 10)),
  y: glyph(7.4, line(0, 2.8, 2.7, 10), line(5.4, 2.8, 1.8, 12.4, 0.5, 12.8)),
  ß: glyph(8.2, [[0, 10], ...arc(2.4, 2.3, 2.4, 2.3, 180, 450), ...arc(2.8, 7.3, 2.9, 2.7, 270, 470)]),
  μ: glyph(8, [[0, 2.8], ...arc(2.6, 7.2, 2.6, 2.8, 180, 0)], line(5.2, 2.8, 5.2, 10), line(0, 7, 0, 12.8)),
  ε: glyph(7.2, arc(2.7, 4.5, 2.4, 1.7, 330, 90), arc(2.7, 8.1, 2.7, 1.9, 270, 30)),
  Ω: glyph(10.6, [[0, 10], [2.6, 10], ...arc(4, 4.3, 3.8, 4.3, 112, 428), [5.4, 10], [8, 10]]),
  ",": glyph(3.6, line(0.9, 9.4, 0.2, 11.6)),
  ":": glyph(3.6, dot(0.6, 3.8), dot(0.6, 9.7)),
  ";": glyph(3.6, dot(0.7, 3.8), line(0.9, 9.4, 0.2, 11.6)),
  "·": glyph(3.6, dot(0.6, 5.6)),
  "!": glyph(3.6, line(0.6, 0, 0.6, 6.8), dot(0.6, 9.7)),
  "?": glyph(7.4, [...arc(2.5, 2.3, 2.5, 2.3, 190, 420), ...line(2.5, 5.6, 2.5, 6.8)], dot(2.5, 9.7)),
  "'": glyph(3, line(0.3, 0, 0.3, 3)),
  '"': glyph(5.2, line(0.3, 0, 0.3, 3), line(2.5, 0, 2.5, 3)),
  "`": glyph(4, line(0, 0, 1.4, 2)),
  "^": glyph(7, line(0, 4, 2.3, 0, 4.6, 4)),
  "(": glyph(4.8, arc(5, 5.6, 5, 7.6, 124, 236)),
  ")": glyph(4.8, arc(-2.8, 5.6, 5, 7.6, -56, 56)),
  "[": glyph(4.8, line(2.2, -0.6, 0, -0.6, 0, 11.8, 2.2, 11.8)),
  "]": glyph(4.8, line(0, -0.6, 2.2, -0.6, 2.2, 11.8, 0, 11.8)),
  "{": glyph(5.6, line(3, -0.6, 1.4, 0, 1.4, 4.6, 0, 5.6, 1.4, 6.6, 1.4, 11.2, 3, 11.8)),
  "}": glyph(5.6, line(0, -0.6, 1.6, 0, 1.6, 4.6, 3, 5.6, 1.6, 6.6, 1.6, 11.2, 0, 11.8)),
  "|": glyph(3.6, line(0.4, -0.6, 0.4, 11.8)),
  "\\": glyph(5.6, line(0, 0, 3.6, 10.6)),
  _: glyph(7, line(0, 11, 5.4, 11)),
  "+": glyph(8.4, line(0, 5.6, 6, 5.6), line(3, 2.6, 3, 8.6)),
  "±": glyph(8.4, line(0, 4.6, 6, 4.6), line(3, 1.8, 3, 7.4), line(0, 10, 6, 10)),
  "=": glyph(8.4, line(0, 4, 6, 4), line(0, 7.2, 6, 7.2)),
  "<": glyph(8.4, line(6, 2.6, 0, 5.6, 6, 8.6)),
  ">": glyph(8.4, line(0, 2.6, 6, 5.6, 0, 8.6)),
  "≤": glyph(8.4, line(6, 1.4, 0, 4.2, 6, 7), line(0, 10, 6, 10)),
  "≥": glyph(8.4, line(0, 1.4, 6, 4.2, 0, 7), line(0, 10, 6, 10)),
  "*": glyph(6.8, line(2.2, 0, 2.2, 5), line(0, 1.2, 4.4, 3.8), line(4.4, 1.2, 0, 3.8)),
  "#": glyph(9.4, line(2.6, 0, 1.2, 10), line(6, 0, 4.6, 10), line(0.3, 3.2, 7.2, 3.2), line(0, 6.8, 6.9, 6.8)),
  "%": glyph(11, arc(1.7, 2.1, 1.7, 2.1), arc(6.9, 7.9, 1.7, 2.1), line(7.4, 0, 1.2, 10)),
  $: glyph(8.4, [...arc(3, 3, 2.7, 2, 340, 100), ...arc(3, 7, 2.9, 2, 280, 520)], line(3, -0.6, 3, 10.6)),
  "&": glyph(9.6, [[7.2, 10], ...arc(3, 2, 1.9, 2, 150, 400), ...arc(2.9, 7.4, 2.9, 2.6, 235, 30), [6.8, 5.6]]),
  "@": glyph(12, arc(4.6, 6, 1.9, 2.2), [[6.6, 3.8], [6.8, 8], ...arc(4.8, 6, 4.8, 5.2, 380, 70)]),
  // Accents, which are drawn back over the letter before them.
  "\u0300": glyph(0, line(-6.4, -1, -4.8, 0.8)),
  "\u0301": glyph(0, line(-4.2, -1, -5.8, 0.8)),
  "\u0302": glyph(0, line(-7, 0.8, -5.3, -1, -3.6, 0.8)),
  "\u0303": glyph(0, line(-7.4, 0.6, -6.2, -0.4, -4.4, 0.6, -3.2, -0.4)),
  "\u0308": glyph(0, dot(-6.8, 0.3), dot(-3.8, 0.3)),
  "\u030a": glyph(0, arc(-5.3, -0.2, 1.1, 1.1)),
  "\u030c": glyph(0, line(-7, -1, -5.3, 0.8, -3.6, -1)),
  "\u0327": glyph(0, line(-4.6, 10, -4, 11.6, -5.6, 12.6)),
};

const missingGlyph = glyph(8.4, line(0, 0, 6, 0, 6, 10, 0, 10, 0, 0));

/** A box stands for a character that the font lacks. */
export function glyphsOf(text: string): Glyph[] {
  const plain = text.normalize("NFKD").replace(/[−–—]/g, "-").replace(/[‘’]/g, "'").replace(/[“”„]/g, '"');
  return [...plain.replaceAll("×", "x")].map((character) => glyphs[character] ?? missingGlyph);
}

export function canDraw(text: string): boolean {
  return !glyphsOf(text).includes(missingGlyph);
}
