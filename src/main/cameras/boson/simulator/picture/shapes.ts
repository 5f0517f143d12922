import type { Rectangle } from "../../../../../core/measure/region";

/** The colour as 0xAARRGGBB at a place within its box, or nothing. */
export interface Shape extends Rectangle {
  colourAt(x: number, y: number): number | undefined;
}

/** Three columns by five rows, a row an octal digit. It stands in for the core's font. */
const GLYPH_NAMES = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ.,-:";
const GLYPHS = (
  "75557 26227 71747 71717 55711 74717 74757 71111 75757 75717 25755 65656 34443 65556 74647 74644 34553 55755 72227 11152 " +
  "55655 44447 57755 65555 25552 65644 25573 65655 34216 72222 55557 55552 55775 55255 55222 71247 00002 00024 00700 02020"
).split(" ");
const CELL = { width: 4, height: 6 };

function shape(box: Rectangle, argb: number, covers: (x: number, y: number) => boolean): Shape {
  return { ...box, colourAt: (x, y) => (covers(x, y) ? argb : undefined) };
}

export function filled(box: Rectangle, argb: number): Shape {
  return shape(box, argb, () => true);
}

export function outlined(box: Rectangle, argb: number): Shape {
  return shape(box, argb, (x, y) => x === 0 || y === 0 || x === box.width - 1 || y === box.height - 1);
}

function fromCentre({ width, height }: Rectangle, x: number, y: number): [number, number] {
  return [(2 * x + 1) / width - 1, (2 * y + 1) / height - 1];
}

export function ellipse(box: Rectangle, argb: number): Shape {
  return shape(box, argb, (x, y) => Math.hypot(...fromCentre(box, x, y)) <= 1);
}

export function arc(box: Rectangle, startDeg: number, endDeg: number, argb: number): Shape {
  const sweepDeg = (endDeg - startDeg + 360) % 360 || 360;
  const inner = 1 - 3 / Math.min(box.width, box.height);
  return shape(box, argb, (x, y) => {
    const [across, down] = fromCentre(box, x, y);
    const radius = Math.hypot(across, down);
    return (
      radius <= 1 && radius >= inner && ((Math.atan2(down, across) * 180) / Math.PI - startDeg + 720) % 360 <= sweepDeg
    );
  });
}

export function line(x1: number, y1: number, x2: number, y2: number, argb: number): Shape {
  const [dx, dy] = [x2 - x1, y2 - y1];
  const box = { x: Math.min(x1, x2), y: Math.min(y1, y2), width: Math.abs(dx) + 1, height: Math.abs(dy) + 1 };
  return shape(
    box,
    argb,
    (x, y) => Math.abs((box.x + x - x1) * dy - (box.y + y - y1) * dx) <= Math.max(Math.abs(dx), Math.abs(dy)) / 2,
  );
}

/** `alignment` has the row in its high nibble and the column in its low one, each from 1. */
export function caption(box: Rectangle, text: string, size: number, argb: number, alignment = 0x11): Shape {
  const scale = Math.max(Math.floor(size / 8), 1);
  const perLine = Math.max(Math.floor(box.width / (CELL.width * scale)), 1);
  const lines = text.toUpperCase().match(new RegExp(`.{1,${perLine}}`, "g")) ?? [];
  const indent = (room: number, nibble: number): number => Math.max(Math.floor((room * (nibble - 1)) / 2), 0);
  const top = indent(box.height - lines.length * CELL.height * scale, alignment >> 4);
  return shape(box, argb, (x, y) => {
    const row = Math.floor((y - top) / scale);
    const letters = lines[Math.floor(row / CELL.height)] ?? "";
    const column = Math.floor((x - indent(box.width - letters.length * CELL.width * scale, alignment & 0xf)) / scale);
    const glyph = GLYPHS[GLYPH_NAMES.indexOf(letters[Math.floor(column / CELL.width)] ?? " ")];
    return (Number(glyph?.[row % CELL.height] ?? 0) & (0b100 >> (column % CELL.width))) !== 0;
  });
}
